"""What a program holds: numbers, strings, arrays and errors, and how they compare and print."""
