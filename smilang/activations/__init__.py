"""What every engine has in common at run time: closures, contexts, and the call stack as primitives see it."""
