using Property = System.Collections.Generic.KeyValuePair<string, object>;

namespace DebugTree.Tests;

public sealed class MaskedPlacesTests : IDisposable
{
    private readonly TreeBuilder _tree = new() { Format = { ShowStackTraces = false } };
    private readonly IDisposable _use;

    public MaskedPlacesTests() => _use = Tree.Use(_tree);

    public void Dispose() => _use.Dispose();

    [Fact]
    public void StringsInsideAnObjectAreMaskedByTheirShapes()
    {
        var settings = new { Db = "Server=db;Pwd=x", Feed = new Uri("https://bob:x@feed.test/a") };
        using (var load = Tree.Branch($"{settings}"))
            load.Return(settings);

        Assert.Equal(
            """{ Db = Server=db;Pwd=***, Feed = https://***@feed.test/a } = { Db = "Server=db;Pwd=***", Feed = https://***@feed.test/a }""",
            _tree.PeekString());
    }

    [Fact]
    public void OnlyTheKeyOfSigningSettingsIsMasked()
    {
        Tree.Leaf($"{new JwtOptions("shop", "k")} {new CacheOptions("k")} {new PasswordPolicy("long")} {new ApiKey("k")}");

        Assert.Equal(
            "JwtOptions { Issuer = shop, Key = *** } CacheOptions { Key = k } PasswordPolicy { Rule = long } ApiKey { Text = *** }",
            _tree.PeekString());
    }

    [Fact]
    public void EveryOverloadWithAnInterpolatedLabelMasks()
    {
        var login = new Login("x");
        using (var outer = _tree.AddBranch($"a {login}", new NodeDetails()))
        {
            outer.AddLeaf($"b {login}", new NodeDetails());
            using var inner = outer.AddBranch($"c {login}", new NodeDetails());
            using var renamed = Tree.Branch("");
            renamed.Relabel($"d {login}");
            _tree.AddLeaf($"{"e "}{login.ToString()}", new NodeDetails { Level = TreeLevel.Information });
        }

        Assert.Equal("""
            a Login { Password = *** }
            ├╼ b Login { Password = *** }
            └╼ c Login { Password = *** }
              └╼ d Login { Password = *** }
                └╼ e Login { Password = *** }
            """, _tree.PeekString());
    }

    [Fact]
    public void PropertiesAreMaskedByNameAndByShape()
    {
        Property[] properties = [new("Pin", 5), new("Password", 1234), new("Url", "/a?token=x")];
        _tree.AddLeaf("event", new NodeDetails { Properties = properties });

        Assert.Equal([5, "***", "/a?token=***"], _tree.Snapshot()[0].Properties.Select(property => property.Value));
    }

    [Fact]
    public async Task AMaskedStringIsFollowedToTheEndOfItsTopLevelTree()
    {
        var password = "correct-horse";
        using (var login = Tree.Branch($"{new Login(password)}"))
        {
            await Task.Run(() => Tree.Leaf($"hash {"salt+" + password}"));
            Tree.Value(password);
            login.Fail(new FormatException($"'{password}' is too weak"));
        }

        Tree.Leaf($"another tree: {password}");

        Assert.Equal("""
            Login { Password = *** } ✗
            ├╼ hash salt+***
            ├╼ password = "correct-horse"
            └╼ System.FormatException: '***' is too weak
            another tree: correct-horse
            """, _tree.PeekString());
    }

    [Theory]
    [InlineData("a1b2c3d")]
    [InlineData("postgres")]
    public void AShortSecretOrAPlainWordIsNotFollowed(string password)
    {
        using (Tree.Branch($"{new Login(password)}"))
            Tree.Leaf($"user {password}");

        Assert.EndsWith($"user {password}", _tree.PeekString());
    }

    [Theory]
    [InlineData("correct7-horse99battery", "horse99battery", "***")]
    [InlineData("correct7-horse99battery", "battery", "\"battery\"")]
    [InlineData("Host=db-7.example;Pwd=x", "db-7.example", "\"db-7.example\"")]
    public void ALongPieceOfASecretIsMaskedToo(string password, string piece, string expected)
    {
        using (var branch = Tree.Branch($"{new Login(password)}"))
            branch.Return(new { Part = piece });

        Assert.Contains(expected, _tree.Snapshot()[0].Result);
    }

    [Fact]
    public void ASecretIsFollowedToAnyDepth()
    {
        var password = "correct-horse";
        var branches = new Stack<ScopedBranch>([Tree.Branch($"{new Login(password)}")]);
        while (branches.Count < 200)
            branches.Push(Tree.Branch($"{password}"));
        while (branches.Count > 0)
            branches.Pop().Dispose();

        Assert.DoesNotContain("horse", _tree.PeekString());
    }

    private sealed record Login(string Password);

    private sealed record JwtOptions(string Issuer, string Key);

    private sealed record CacheOptions(string Key);

    private sealed record PasswordPolicy(string Rule);

    private sealed record ApiKey(string Text);
}
