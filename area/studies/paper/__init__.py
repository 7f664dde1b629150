"""The paper's tables as studies, and our figures beside the published ones."""
