"""One module or package a method. Each defines `METHOD`, and a recipe names it."""
