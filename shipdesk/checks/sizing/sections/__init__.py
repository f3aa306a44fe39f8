"""The lightest midship section that passes."""
