"""The app. Streamlit runs this, and then the script in pages/ that the address names."""

from lconvex.ui import host

host.run()
