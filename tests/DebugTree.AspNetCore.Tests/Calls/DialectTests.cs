using System.Data;
using System.Data.Common;
using System.Diagnostics;
using Microsoft.EntityFrameworkCore;

namespace DebugTree.Tests;

public class DialectTests
{
    [Theory]
    [InlineData("sqlite", """DELETE FROM "A" WHERE b = "ann" OR "ann" = c""",
        """DELETE FROM "A" WHERE b = ? OR ? = c""")]
    [InlineData("sqlite", """INSERT INTO "A" ("b", "c") VALUES ("a""n", "it's")""",
        """INSERT INTO "A" ("b", "c") VALUES (?, ?)""")]
    [InlineData("sqlite", """INSERT INTO A SELECT "ann", f("x") FROM B""", "INSERT INTO A SELECT ?, f(?) FROM B")]
    [InlineData("sqlite", """UPDATE A SET "b" = "x", "c" = N'y' WHERE "d" = @p""",
        """UPDATE A SET "b" = ?, "c" = ? WHERE "d" = @p""")]
    [InlineData("sqlite", """WHERE "a"."b" IS DISTINCT FROM "ann" OR c IN ("x")""",
        """WHERE "a"."b" IS DISTINCT FROM ? OR c IN (?)""")]
    [InlineData("mysql", """WHERE `a` = "it's ""ann" AND b = 'x''y' LIMIT 1""", "WHERE `a` = ? AND b = ? LIMIT ?")]
    [InlineData("mysql", "# ann's\nWHERE a = 'ann' # bob", "WHERE a = ?")]
    [InlineData("mysql", """WHERE a = "x\\" AND b = "a\"nn" AND c = 'x"ann'""", "WHERE a = ? AND b = ?")]
    [InlineData("oracle", """WHERE "A" = q'[it's ann]' AND b = nq'!ann's!' OR q'""",
        """WHERE "A" = ? AND b = ? OR ?""")]
    [InlineData("oracle", """ALTER USER "A" IDENTIFIED BY hunter2""", """ALTER USER "A" IDENTIFIED BY ?""")]
    [InlineData("wrapped sqlite", """DELETE FROM "A" WHERE b = "ann";""", """DELETE FROM "A" WHERE b = ?""")]
    [InlineData("wrapped mysql", "WHERE a = \"ann\" # bob", "WHERE a = ?")]
    [InlineData("wrapped npgsql", """SELECT "a", lower("b") FROM A""", """SELECT "a", lower("b") FROM A""")]
    [InlineData("unknown", """WHERE "a" = @p AND b = "a\"nn" LIMIT 1""", """WHERE "a" = @p AND b = ? LIMIT ?""")]
    public async Task ADialectsOwnLiteralsAreHidden(string dialect, string statement, string expected) =>
        Assert.EndsWith($"└╼ {expected}", await ListingAsync("Production", dialect, statement));

    [Theory]
    [InlineData("sqlite", """UPDATE u SET password = "hunter2";""", "UPDATE u SET password = \"***\"")]
    [InlineData("npgsql", """UPDATE u SET password = "hunter2";""", "UPDATE u SET password = \"***\"")]
    [InlineData("npgsql", """SELECT lower("Name"), "Password" FROM u""", """SELECT lower("Name"), "Password" FROM u""")]
    [InlineData("wrapped mysql", "# ann's\nSET PASSWORD = \"hunter2\"", "/* ann's */ SET PASSWORD = \"***\"")]
    [InlineData("oracle", "UPDATE u SET password = q'[it's mine]'", "UPDATE u SET password = q'***'")]
    public async Task InDevelopmentASecretIsMaskedInAnyQuotes(string dialect, string statement, string expected) =>
        Assert.EndsWith($"└╼ {expected}", await ListingAsync("Development", dialect, statement));

    [Fact]
    public async Task WhatEntityFrameworkWritesForSqliteKeepsItsNames()
    {
        Assert.Equal(await ListingAsync("Development"), await ListingAsync("Production"));

        static async Task<string> ListingAsync(string environment)
        {
            await using var site = Site.WithDefaults(environment);
            Blog.AddTo(site.Builder.AddDebugTree().Services);
            await site.RunAsync(app => app.MapGet("/", async (Blog blog) =>
            {
                blog.Add(new Author());
                await blog.SaveChangesAsync();
                await blog.Articles.Where(each => each.Title != null).OrderBy(each => each.Title).ToListAsync();
                await blog.Authors.ExecuteUpdateAsync(set => set.SetProperty(a => a.Password, a => a.Password));
                await blog.Authors.ExecuteDeleteAsync();
            }));
            return await site.ListingOfAsync("/");
        }
    }

    private static Command CommandOf(string dialect) => dialect.Split(' ') switch
    {
        ["wrapped", var inner] => new ProfiledCommand(new ProfiledCommand(CommandOf(inner))),
        ["mysql"] => new MySqlCommand(),
        ["npgsql"] => new NpgsqlCommand(),
        ["oracle"] => new OracleCommand(),
        ["sqlite"] => new SqliteCommand(),
        _ => new ProfiledCommand(inner: null),
    };

    private static async Task<string> ListingAsync(string environment, string dialect, string statement)
    {
        await using var site = Site.WithDefaults(environment);
        using var source = new DiagnosticListener("Microsoft.EntityFrameworkCore");
        using var command = CommandOf(dialect);
        command.CommandText = statement;
        site.Builder.AddDebugTree();
        await site.RunAsync(app => app.MapGet("/", () =>
        {
            foreach (var name in new[] { "CommandExecuting", "CommandExecuted" })
                source.Write($"Microsoft.EntityFrameworkCore.Database.Command.{name}", new { Command = command });
        }));
        return await site.ListingOfAsync("/");
    }

    private sealed class ProfiledCommand(DbCommand inner) : Command
    {
        public override void Cancel() => inner.Cancel();
    }

    private sealed class NpgsqlCommand : Command;

    private sealed class MySqlCommand : Command;

    private sealed class OracleCommand : Command;

    private sealed class SqliteCommand : Command;

    /// <summary>Only its type's name and its text are read.</summary>
    private abstract class Command : DbCommand
    {
        public override string CommandText { get; set; }

        public override int CommandTimeout { get; set; }

        public override CommandType CommandType { get; set; }

        public override bool DesignTimeVisible { get; set; }

        public override UpdateRowSource UpdatedRowSource { get; set; }

        protected override DbConnection DbConnection { get; set; }

        protected override DbTransaction DbTransaction { get; set; }

        protected override DbParameterCollection DbParameterCollection => throw new NotSupportedException();

        public override void Cancel() => throw new NotSupportedException();

        public override int ExecuteNonQuery() => throw new NotSupportedException();

        public override object ExecuteScalar() => throw new NotSupportedException();

        public override void Prepare() => throw new NotSupportedException();

        protected override DbParameter CreateDbParameter() => throw new NotSupportedException();

        protected override DbDataReader ExecuteDbDataReader(CommandBehavior behavior) =>
            throw new NotSupportedException();
    }
}
