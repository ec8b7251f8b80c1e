"""This layer reads and writes files and starts programs. It knows no mathematics."""
