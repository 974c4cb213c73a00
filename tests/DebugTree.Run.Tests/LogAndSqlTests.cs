namespace DebugTree.Tests;

public sealed class LogAndSqlTests : RunTest
{
    private static readonly string[] WithoutSetUp = ["--exclude", "*.lambda", "--exclude", "*.Forwarder.*"];

    [Fact]
    public async Task EachEventOfSerilogAndNLogShowsOnce()
    {
        var listing = await ListAsync("log");

        Assert.Equal(
            """
            Program.Main(args: ["log"])
            └╼ Journal.WriteAsync()
              ├╼ [ERR] Serilog has Ann
              ├╼ [WRN] NLog has 2
              └╼ [INF] Forwarded
            """,
            listing);
    }

    [Fact]
    public async Task ConsoleLinesAreWholeAndMaskedAndFormattedOnce()
    {
        var listing = await ListAsync("print");

        Assert.Equal(
            """
            Out of paper
            Program.Main(args: ["print"])
            ├╼ Receipt.PrintAsync()
            │ ├╼ Receipt.ToString() = "Copy 1"
            │ │ └╼ this._printed = 1 (was 0)
            │ ├╼ stdout: Copy 1 and 2
            │ ├╼ stdout: Host=db;Password=***
            │ ├╼ stdout: Nothing
            │ ├╼ stdout: True
            │ └╼ stderr: Out of paper
            └╼ stdout: No end
            """,
            listing);
    }

    [Fact]
    public async Task EachCommandShowsOnceWhoeverExecutesIt()
    {
        var listing = await ListAsync("sql");

        Assert.StartsWith(
            """
            Program.Main(args: ["sql"])
            └╼ Books.QueryAsync()
              ├╼ CREATE TABLE Sales (Id)
              ├╼ SELECT Id FROM Sales WHERE Id = @id ×3
              ├╼ DELETE FROM Sales
              ├╼ SELECT Nope ✗
              │ └╼ Microsoft.Data.Sqlite.SqliteException: SQLite Error 1: 'no such column: Nope'.
            """,
            listing);
    }

    [Fact]
    public async Task FailedKeepsARequestThatLoggedAnErrorWithSerilogsOwnLogger()
    {
        string[] depot = ["dotnet", Child.Built("Till.Depot")];
        string[] options = ["--urls=http://127.0.0.1:0", "--UntilEndOfInput=true", "--UsesSerilog=true"];
        using var service = new Child(Start(["--failed", "--exclude", "Anonymizer.*"], [.. depot, .. options]));
        using var client = new HttpClient { BaseAddress = new Uri((await service.WaitForAsync("http:")).Trim()) };

        await client.GetAsync("/headers");
        await client.GetAsync("/count");
        service.Input.Close();
        var outcome = await service.EndAsync();

        Assert.Equal(
            """
            GET /count = 200
            ├╼ Stock.Count
            │ └╼ Stock.Count(log: Logger<Stock>)
            │   ├╼ Stock.CountShelf(connection: SqliteConnection, shelf: 0) = 0
            │   │ └╼ SELECT @shelf
            │   ├╼ Stock.CountShelf(connection: SqliteConnection, shelf: 1) = 1
            │   │ └╼ SELECT @shelf
            │   ├╼ Stock.CountShelf(connection: SqliteConnection, shelf: 2) = 2
            │   │ └╼ SELECT @shelf
            │   ├╼ [WRN] Counted 3 for somebody
            │   └╼ [ERR] One is missing
            └╼ repeated ×3: SELECT @shelf
            """,
            Steady(outcome.Errors));
    }

    /// <summary>Also checks that the program's output stays as it is.</summary>
    private async Task<string> ListAsync(string task)
    {
        var plain = Child.RunAsync(Child.Program("Till.Ledger", task));
        var traced = await RunAsync(WithoutSetUp, "dotnet", Child.Built("Till.Ledger"), task);

        Assert.Equal((await plain).Output, traced.Output);
        return traced.Errors;
    }
}
