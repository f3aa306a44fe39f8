"""A comparison as rows and sentences, which the console, the JSON, the window and the workbook share."""
