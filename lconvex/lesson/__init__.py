"""From solutions to scenes, sentences and questions. Plain data, with no drawing library."""
