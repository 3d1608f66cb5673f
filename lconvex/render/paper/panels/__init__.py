"""One panel on paper: its axes, marks, labels and key."""
