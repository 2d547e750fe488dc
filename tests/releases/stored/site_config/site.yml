publisher: Stored Indexes
address: https://indexes.example.org/
