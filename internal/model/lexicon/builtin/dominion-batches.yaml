# Events made from Dominion's Batches Loaded Report. Only a published batch is in the results.
- {pattern: '^Batch published', meaning: results_received}
- {pattern: '^', meaning: none}
