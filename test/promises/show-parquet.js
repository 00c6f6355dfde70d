// Prints the columns, types and rows of a Parquet file as DuckDB sees them.
import { DuckDBInstance } from '@duckdb/node-api';

const connection = await (await DuckDBInstance.create(':memory:', { autoinstall_known_extensions: 'false' })).connect();
const table = await connection.runAndReadAll('from read_parquet($1)', [process.argv[2]]);
console.log(JSON.stringify([table.columnNames(), table.columnTypes().map(String), table.getRowsJson()]));
