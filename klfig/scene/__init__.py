"""This layer describes figures as frozen geometric data, and knows no output syntax."""
