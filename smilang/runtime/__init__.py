"""Values, primitives, errors and the prelude: what every engine shares."""
