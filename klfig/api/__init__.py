"""This layer has what `import klfig` offers. It checks the input and joins the other layers."""
