# Copy this file, and give it to Snakemake with --configfile. docs/shards.md lists every key.
inputs: ["genomes"]
output: "refrain"
shard_size: "4G"
threads: 4
queries:
  primers.bed:
    command: locate
    options: ["--both-strands", "--mismatches", "2"]
    files: ["primers.fa"]
  reads.tsv:
    command: mem
    options: ["--both-strands"]
    files: ["reads.fq.gz"]
resources:
  build: { mem_mb: 16000, runtime: 240 }
