using DebugTree.Values;

namespace DebugTree.Tests;

public class SqlLiteralTests
{
    [Theory]
    [InlineData("WHERE a = 'it''s' AND b = N'x' AND c = X'0A'", "WHERE a = ? AND b = ? AND c = ?")]
    [InlineData("VALUES (12, -3.5e-7, .5, 0xFF)", "VALUES (?, -?, ?, ?)")]
    [InlineData("SELECT $$it's$$, $a$ x $$ y $a$, 'z'", "SELECT ?, ?, ?")]
    [InlineData("-- ann's\nSELECT 'x' /* it's */, 'y'", " \nSELECT ?  , ?")]
    [InlineData("/* a /* b */ ann's */SELECT 'x'", " SELECT ?")]
    [InlineData(@"WHERE a = E'it\'s mine' AND b = 'x' LIMIT 1", "WHERE a = ? LIMIT ?")]
    [InlineData(@"WHERE a = 'C:\' AND b = 'x' LIMIT 1", "WHERE a = ? LIMIT ?")]
    [InlineData(@"WHERE a LIKE @p ESCAPE '\' AND b = 'x'", "WHERE a LIKE @p ESCAPE ? AND b = ?")]
    [InlineData("SELECT ARRAY['a', 'b'], ARRAY[1, 2]", "SELECT ARRAY[?, ?], ARRAY[?, ?]")]
    [InlineData("SELECT \"a\"[f('x')], (b)[f('y')]", "SELECT \"a\"[f(?)], (b)[f(?)]")]
    [InlineData("WHERE a = 'never closed", "WHERE a = ?")]
    public void EachLiteralBecomesAQuestionMark(string statement, string expected) =>
        Assert.Equal(expected, SqlMasking.WithoutLiterals(statement));

    [Fact]
    public void NamesAndParametersStay()
    {
        const string Statement = "SELECT t1.c2, \"3 it's\", [o'c 4], `5` FROM t1 WHERE a = @p0 OR b = $1 OR c = :p2";

        Assert.Equal(Statement, SqlMasking.WithoutLiterals(Statement));
    }

    [Theory]
    [InlineData("-- ann's\nUPDATE u SET password = 'hunter2'", "-- ann's\nUPDATE u SET password = '***'")]
    [InlineData("ALTER ROLE a PASSWORD $q$hunter2$q$", "ALTER ROLE a PASSWORD $q$***$q$")]
    public void NeitherACommentNorADollarQuoteRevealsASecret(string statement, string expected) =>
        Assert.Equal(expected, SqlMasking.Mask(statement, default));

    [Theory]
    [InlineData(@"UPDATE u SET folder = 'C:\', password = crypt('hunter2', salt)")]
    [InlineData(@"UPDATE u SET name = 'O\'Neil', password = SHA2('hunter2', 256)")]
    public void ASecretThatIsNamedAfterABackslashAndAQuoteIsMasked(string statement) => Assert.All(
        Enum.GetValues<SqlDialect>(),
        dialect => Assert.DoesNotContain("hunter2", SqlMasking.Mask(statement, default, dialect)));

    [Theory]
    [InlineData("""WHERE "Password" = "my ""secret" AND 1""", """WHERE "Password" = "***" AND 1""")]
    [InlineData("""INSERT INTO "u" ("Password") VALUES ("x")""", """INSERT INTO "u" ("Password") VALUES ("***")""")]
    [InlineData("""INSERT INTO u (pwd) SELECT "x" FROM v""", """INSERT INTO u (pwd) SELECT "***" FROM v""")]
    [InlineData("""SELECT "x" AS password""", """SELECT "***" AS password""")]
    [InlineData("""CREATE USER a IDENTIFIED BY "x";""", """CREATE USER a IDENTIFIED BY "***";""")]
    [InlineData("""VALUES ("Server=db;Pwd=x", 'a')""", """VALUES ("***", '***')""")]
    [InlineData("SELECT 1 -- from /reset?code=abc123", "SELECT 1 -- from /reset?code=***")]
    public void ASecretInDoubleQuotesOrInACommentIsMasked(string statement, string expected) =>
        Assert.Equal(expected, SqlMasking.Mask(statement, default));

    [Theory]
    [InlineData("""SELECT "Id", "Password" FROM "Users" WHERE "Id" = @p0 AND "v"."Name" = "u"."Name";""")]
    [InlineData("""INSERT INTO "Users" ("Password") VALUES (@p0) RETURNING "Id", "Version";""")]
    [InlineData("""CREATE TABLE "Users" ("Id" INTEGER, "Password" TEXT)""")]
    [InlineData("""DELETE FROM "Users" WHERE "Name" = "ann";""")]
    public void ColumnsAndHarmlessTextsInDoubleQuotesStay(string statement) =>
        Assert.Equal(statement, SqlMasking.Mask(statement, default));
}
