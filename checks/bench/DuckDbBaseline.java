import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.Statement;

/** Reads a log and groups each customer's sorted dates. Prints the seconds that the query took, then the visits. */
public class DuckDbBaseline {
    public static void main(String[] arguments) throws Exception {
        try (Connection connection = DriverManager.getConnection("jdbc:duckdb:");
                Statement statement = connection.createStatement()) {
            long started = System.nanoTime();
            try (ResultSet result = statement.executeQuery("SELECT sum(len(days)) FROM (SELECT list(date ORDER BY date) AS days FROM read_csv('" + arguments[0] + "') GROUP BY customer_id)")) {
                result.next();
                System.out.println((System.nanoTime() - started) / 1e9 + " " + result.getLong(1));
            }
        }
    }
}
