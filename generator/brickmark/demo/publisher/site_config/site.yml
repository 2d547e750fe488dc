publisher: Sample Real Estate Indexes
address: http://localhost:8000/
demo: true
