"""Two designs set side by side, and the study of what sizing by β saves on the rules."""
