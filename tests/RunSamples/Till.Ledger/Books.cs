using Dapper;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;

namespace Till;

internal static class Books
{
    public static async Task QueryAsync()
    {
        using var connection = new SqliteConnection("Data Source=:memory:");
        connection.Open();
        using var command = new SqliteCommand("CREATE TABLE Sales (Id)", connection);
        command.ExecuteNonQuery();
        for (var id = 0; id < 3; id++)
            await connection.QueryAsync<int>("SELECT Id FROM Sales WHERE Id = @id", new { id });

        using var database = new DbContext(new DbContextOptionsBuilder().UseSqlite(connection).Options);
        await database.Database.ExecuteSqlRawAsync("DELETE FROM Sales");
        try
        {
            await connection.ExecuteScalarAsync("SELECT Nope");
        }
        catch (SqliteException)
        {
            // The command's own node shows it.
        }
    }
}
