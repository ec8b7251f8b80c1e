"""What `import klfig` offers: it checks the input and joins the layers."""
