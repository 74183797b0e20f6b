"""One module for each command. Its function `command` is a thin shell over the library."""
