# fetch.R CASE QUERIES: fetches each line of QUERIES as a data frame, and prints its rows and columns.
# A warning counts as a failure.

arguments <- commandArgs(trailingOnly = TRUE)
offline <- list(autoload_known_extensions = "false", autoinstall_known_extensions = "false")
case <- DBI::dbConnect(duckdb::duckdb(arguments[1], read_only = TRUE, config = offline))
complaint <- function(condition) gsub("\\s+", " ", conditionMessage(condition))
for (sql in readLines(arguments[2], encoding = "UTF-8")) {
  shape <- tryCatch(paste(dim(DBI::dbGetQuery(case, sql)), collapse = ","), error = complaint, warning = complaint)
  writeLines(shape)
}
DBI::dbDisconnect(case, shutdown = TRUE)
