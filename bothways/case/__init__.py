"""Reading a case file: text to tables, tables to checked values, and errors that say where."""
