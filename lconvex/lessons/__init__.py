"""Lessons: Markdown files of text, boards and questions. The course in chapters/ is one."""
