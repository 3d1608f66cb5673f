"""The pictures of a function, in the form that suits its number of variables."""
