using System.Reflection;
using System.Text.Json;

namespace DebugTree.Tests;

/// <summary>
/// Plants random secrets in every kind of text, holder and place, and looks for any piece of them in every output.
/// </summary>
public class PlantedSecretTests
{
    private const int PieceLength = 5;

    // Traced strings are cut at 80 characters, dumps at the length that this test sets, and all other text at a
    // million.
    private const int ShortCut = 80;
    private const int LongCut = 1_000_000;

    private const string Program = """
        [Traced] public static class P
        {
            public static object Echo(object input) => input;
            public static int Measure(string text) => Count(text);
            public static void Change(string text) => Copy(text, out _);
            public static void Throw(string text) => throw new FormatException("bad " + text);
            public static void Login(string password, Action then) => then();
            static int Count(ReadOnlySpan<char> text) => text.Length;
            static void Copy(string text, out string copy) => copy = text;
        }
        """;

    private static readonly string[] Shapes =
    [
        "https://shop.test/a?x=1&token=#&y=2",
        "https://ann:#@shop.test/a", "user=ann&password=#", "Host=db;Pwd=#;Port=5",
        "AccountKey=#==;A=b", "tool --api-key # -v", "Authorization: Token #\r\nAccept: */*", "X-Auth-Token: #",
        """{"user":"ann","client_secret":"#"}""", """{"a":"{\"password\":\"#\"}"}""", "<a><Password>#</Password></a>",
        """<db password="#"/>""", "Bearer #", "eyJhbGciOiJIUzI1NiJ9.#.#", "ghp_#", "sk_live_#",
        "-----BEGIN PRIVATE KEY-----\n#\n#\n-----END PRIVATE KEY-----",
    ];

    private static readonly Func<string, object>[] Holders =
    [
        text => text,
        text => new[] { text },
        text => new Note(text),
        text => new { Inner = (1, text) },
        text => new Dictionary<string, string> { ["a"] = text },
        text => new Dictionary<string, int> { [text] = 1 },
        text => new System.Text.StringBuilder(text),
        text => text.AsMemory(),
        text => Task.FromResult(text),
        text => JsonSerializer.SerializeToElement(text),
        text => new Printed(text),
    ];

    private static readonly Func<string, object>[] NamedHolders =
    [
        secret => new { Password = secret },
        secret => new JwtOptions { Key = secret },
        secret => new Dictionary<string, object> { ["GITHUB_TOKEN"] = secret },
        secret => KeyValuePair.Create("passphrase", secret),
        secret => ("Authorization", secret),
        secret => new[] { "--password", secret },
        secret => JsonSerializer.SerializeToElement(new { id_token = secret }),
    ];

    private readonly Random _random = new(24);

    [Fact]
    public void NoPieceOfAPlantedSecretIsInAnyOutput()
    {
        using var sample = new Sample(Program);
        sample.Rewrite();
        var program = sample.Load().GetType("P");

        for (var round = 0; round < 600; round++)
        {
            var secret = NewSecret();
            var text = Padded(Pick(Shapes).Replace("#", secret), ShortCut);
            AssertHidden(secret, $"shape in {text}", () => ShowEverywhere(program, Pick(Holders)(text), text));
        }

        foreach (var holder in NamedHolders)
        {
            var secret = NewSecret();
            AssertHidden(secret, $"name in {holder("")}", () => ShowEverywhere(program, holder(secret), ""));
        }

        for (var round = 0; round < 100; round++)
        {
            var secret = NewSecret();
            var text = Padded(secret, ShortCut);
            Action then = () => ShowEverywhere(program, Pick(Holders)(text), text);
            AssertHidden(secret, $"followed into {text}", () => Call(program, "Login", secret, then));
        }
    }

    [Fact]
    public async Task NoPieceOfAPlantedSecretIsInARecordingsFiles()
    {
        using var sample = new Sample(Program);
        var program = sample.LoadForRun().GetType("P");
        var secrets = Enumerable.Range(0, 300).Select(_ => NewSecret()).ToList();

        void Plant(string secret, int round)
        {
            var text = Padded(round % 3 == 0 ? secret : Pick(Shapes).Replace("#", secret), ShortCut);
            if (round % 3 == 0)
                Call(program, "Login", secret, () => Pass(program, Pick(Holders)(text), text));
            else
                Pass(program, round % 3 == 1 ? Pick(Holders)(text) : Pick(NamedHolders)(secret), text);
        }

        var trees = await InProcessRun.RecordAsync(() => Task.Run(() => secrets.Index().ToList()
            .ForEach(each => Plant(each.Item, each.Index))));

        var echoes = Shape.Everything(trees).Where(node => node.Label.StartsWith("P.Echo(input: ", default));
        Assert.Equal(secrets.Count, echoes.Count());
        var files = InProcessRun.Files().Select(System.Text.Encoding.Latin1.GetString);
        var onDisk = string.Concat(files).Replace("\0", "");
        Assert.Contains("shop.test", onDisk);
        var pieces = secrets.SelectMany(secret => secret.Chunk(8).SkipLast(1));
        Assert.DoesNotContain(pieces, piece => onDisk.Contains(new string(piece)));
    }

    [Fact]
    public async Task NorIsAValueThatComesBeforeItsKey()
    {
        var listing = await Sample.RecordedListingAsync("""
            S.Put("hunter2-first", ["hunter2-item"], "password");
            [Traced] class S { public static void Put(string value, string[] others, string key) { } }
            """);

        Assert.Equal("S.Put(value: ***, others: ***, key: \"password\")", listing);
        Assert.DoesNotContain(InProcessRun.Files(), file => file.AsSpan().IndexOf("hunter2-first"u8) >= 0);
    }

    [Fact]
    public void NoPieceOfASecretThatStraddlesTheCutOfAHugeTextShows()
    {
        foreach (var shape in Shapes)
        {
            var secret = NewSecret();
            var text = new string(' ', LongCut - shape.IndexOf('#') - _random.Next(8, 16)) + shape.Replace("#", secret);
            var tree = new TreeBuilder();
            using (var branch = tree.AddBranch($"{text}", new NodeDetails { Properties = [new("Text", text)] }))
                branch.Return(text);

            var node = tree.Snapshot()[0];
            foreach (var shown in new[] { node.Label, node.Result, (string)node.Properties[0].Value })
                AssertNoPiece(secret, shown[(LongCut - 100)..], shape);
        }
    }

    private static void Pass(Type program, object value, string text)
    {
        Call(program, "Echo", value);
        Call(program, "Measure", text);
        Call(program, "Change", text);
        Assert.Throws<FormatException>(() => Call(program, "Throw", text));
    }

    private static void ShowEverywhere(Type program, object value, string text)
    {
        Pass(program, value, text);
        Trees.Dump(value, new DumpOptions { MaxLength = ShortCut });
        Tree.Value(new[] { value });
        using var branch =
            Tree.Current.AddBranch($"hole {value}", new NodeDetails { Properties = [new("Body", value)] });
        branch.Return(value);
        branch.Fail(new IOException("outer", new FormatException(text)));
    }

    private static void Call(Type program, string method, params object[] arguments) =>
        program.GetMethod(method).Invoke(null, BindingFlags.DoNotWrapExceptions, null, arguments, null);

    // Every export is made from the nodes, and the saved format has all that they hold.
    private static void AssertHidden(string secret, string what, Action record)
    {
        var tree = new TreeBuilder();
        using (Tree.Use(tree))
            record();

        var output = new StringWriter();
        TreeFile.Write(output, tree.Snapshot());
        output.Write(tree.PeekString());
        Assert.Contains("P.Echo(input: ", output.ToString());
        AssertNoPiece(secret, output.ToString(), what);
    }

    private static void AssertNoPiece(string secret, string output, string what)
    {
        for (var start = 0; start + PieceLength <= secret.Length; start++)
        {
            var at = output.IndexOf(secret.Substring(start, PieceLength), StringComparison.Ordinal);
            if (at >= 0)
                Assert.Fail($"{what} leaked: {output[Math.Max(0, at - 200)..(at + PieceLength)]}");
        }
    }

    private string NewSecret() => "7" + _random.GetString("BCDGHJKQVWXZbcdghjkqvwxz2345689", _random.Next(24, 60));

    /// <summary>Starts the text anywhere from the very beginning to just past the cut.</summary>
    private string Padded(string text, int cut) => new string('.', _random.Next(cut + 5)) + " " + text;

    private T Pick<T>(T[] choices) => choices[_random.Next(choices.Length)];

    private sealed record Note(string Text);

    private sealed class JwtOptions
    {
        public string Key { get; init; }
    }

    private sealed class Printed(string text)
    {
        public override string ToString() => text;
    }
}
