# Events made from a GEMS trace. The gems pack reads the batches themselves.
- {pattern: '^', meaning: none}
