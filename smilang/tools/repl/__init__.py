"""The REPL: `smilang` with no file, on a terminal."""
