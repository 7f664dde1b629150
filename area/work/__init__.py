"""Long work, with no Streamlit in it: a job, how it is cancelled, its budget of time, and worker processes."""
