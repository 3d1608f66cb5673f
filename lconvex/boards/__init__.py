"""From solutions to boards, sentences and questions. Plain data, with no drawing library."""
