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
    public async Task ADialectsOwnLiteralsAreHidden(string dialect, string statement, string expected)
    {
        await using var site = Site.WithDefaults();
        using var source = new DiagnosticListener("Microsoft.EntityFrameworkCore");
        using DbCommand command = dialect switch
        {
            "mysql" => new MySqlCommand(),
            "oracle" => new OracleCommand(),
            _ => new SqliteCommand(),
        };
        command.CommandText = statement;
        site.Builder.AddDebugTree();
        await site.RunAsync(app => app.MapGet("/", () =>
        {
            foreach (var name in new[] { "CommandExecuting", "CommandExecuted" })
                source.Write($"Microsoft.EntityFrameworkCore.Database.Command.{name}", new { Command = command });
        }));

        Assert.EndsWith($"└╼ {expected}", await site.ListingOfAsync("/"));
    }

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
