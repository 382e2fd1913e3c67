import java.sql.*;

/** Prints what a BI tool would learn through the PostgreSQL JDBC driver, a fact per line. */
public class Jdbc {
    static void print(String label, ResultSet rows, String... columns) throws SQLException {
        while (rows.next()) {
            StringBuilder line = new StringBuilder(label);
            for (String column : columns) line.append('|').append(rows.getString(column));
            System.out.println(line);
        }
    }

    public static void main(String[] arguments) throws SQLException {
        String password = new String(java.util.HexFormat.of().parseHex(arguments[1]),
                java.nio.charset.StandardCharsets.UTF_8);
        try (Connection connection = DriverManager.getConnection(arguments[0], "fishhouse", password)) {
            DatabaseMetaData about = connection.getMetaData();
            print("catalog", about.getCatalogs(), "TABLE_CAT");
            print("schema", about.getSchemas(), "TABLE_SCHEM");
            print("table", about.getTables(null, "main", "%", new String[] {"TABLE"}), "TABLE_NAME", "REMARKS");
            print("escaped", about.getTables(null, "main", "data\\_findings", null), "TABLE_NAME");
            print("column", about.getColumns(null, "main", "cpue", "%"), "COLUMN_NAME", "TYPE_NAME", "REMARKS");
            print("type", about.getTypeInfo(), "TYPE_NAME");
            print("key", about.getPrimaryKeys(null, "main", "surveys"), "COLUMN_NAME");
            print("imported", about.getImportedKeys(null, "main", "cpue"), "PKTABLE_NAME");
            print("key", about.getIndexInfo(null, "main", "cpue", false, true), "INDEX_NAME");
            print("function", about.getFunctions(null, "main", "%"), "FUNCTION_NAME");
            print("array", connection.createStatement().executeQuery("select array[1, 2] as a"), "a");
            System.out.println("session|" + connection.getSchema() + "|" + connection.isValid(30));

            // From its sixth run, the driver prepares a statement on the server and reads binary.
            PreparedStatement estimate = connection.prepareStatement(
                    "select (petersen(?, ?, ?, method := ?)).abundance, ?::date + 1 as next, date '2020-01-05' = ? as same");
            for (int caught = 49; caught < 57; caught++) {
                estimate.setInt(1, 99);
                estimate.setLong(2, caught);
                estimate.setDouble(3, 9);
                estimate.setString(4, "ricker");
                estimate.setDate(5, Date.valueOf("2020-01-05"));
                estimate.setDate(6, Date.valueOf("2020-01-05"));
                ResultSet row = estimate.executeQuery();
                row.next();
                System.out.printf("estimate|%d|%s|%b%n", Math.round(row.getDouble("abundance")), row.getDate("next"), row.getBoolean("same"));
            }

            connection.setAutoCommit(false);
            connection.setReadOnly(true);
            Statement paged = connection.createStatement();
            paged.setFetchSize(700);
            ResultSet rows = paged.executeQuery("select n from generate_series(1, 10000) as n");
            System.out.println("paged|" + rows.getMetaData().getColumnTypeName(1));
            long sum = 0;
            while (rows.next()) sum += rows.getLong(1);
            System.out.println("sum|" + sum);
            connection.commit();
        }
    }
}
