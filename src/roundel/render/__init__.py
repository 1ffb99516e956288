"""Pictures of a drawing."""
