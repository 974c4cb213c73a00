using DebugTree.Weaver;

namespace DebugTree.Tests;

public class LabelOptionTests
{
    [Fact]
    public async Task DetailMultipliesItemsMembersAndCharactersAndAddsALevel() => Assert.Equal($$"""
        V.Show(v: [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, ... 2 more])
        V.Show(v: [[[Int32[]]]])
        V.Show(v: Large { A = 0, B = 0, C = 0, D = 0, E = 0, F = 0, G = 0, H = 0, I = 0, J = 0, ... })
        V.Show(v: Node { Next = Node { Next = Node { Next = Node } } })
        V.Show(v: Node { Next = Node { Next = Node { ... } } })
        V.Show(v: "{{new string('x', 160)}}"...)
        V.Show(v: "{{new string('x', 100)}} password=***")
        V.Last(items: [1, 2, 3, 4, 5, 6], kept: [0, 0, 0, 0, 0, 0]) = [0, 0, 0, 0, 0, 6]
        └╼ kept = [0, 0, 0, 0, 0, 6]
        """, await ListingAsync(detail: 2, fields: [], """
        V.Show(new int[12]);
        V.Show(new[] { new[] { new[] { new int[1] } } });
        V.Show(new Large());
        V.Show(new Node { Next = new() { Next = new() { Next = new() } } });
        var ring = new Node { Next = new() };
        ring.Next.Next = ring;
        V.Show(ring);
        V.Show(new string('x', 200));
        V.Show(new string('x', 100) + " password=p");
        var kept = new int[6];
        V.Last([1, 2, 3, 4, 5, 6], ref kept);
        class Large { public int A, B, C, D, E, F, G, H, I, J, K, L, M; }
        class Node { public Node Next; }
        [Traced] class V
        {
            public static void Show(object v) { }
            public static int[] Last(ReadOnlySpan<int> items, ref int[] kept) { kept[5] = items[5]; return kept; }
        }
        """));

    [Fact]
    public async Task TheLargestValuesAreRecordedWhole()
    {
        var listing = await ListingAsync(detail: 10, fields: [], """
            var texts = Enumerable.Repeat(new string('é', 900), 60).ToArray();
            var escaped = Enumerable.Repeat(new string('\u0001', 900), 60).ToArray();
            for (var i = 0; i < 20; i++)
                V.Show("short", texts, escaped, texts, escaped, texts[0], i);
            [Traced] class V
            {
                public static object Show(string a, object b, object c, object d, object e, string f, int last) => b;
            }
            """);

        var lines = listing.Split('\n');
        Assert.Equal(20, lines.Length);
        Assert.Contains("\"..., last: 19) = [\"é", lines[^1]);
        Assert.EndsWith("\"..., ... 47 more]", lines[^1]);
    }

    [Fact]
    public async Task ChosenFieldsOfThisFollowTheArguments() => Assert.Equal("""
        new Lexer(text: "ab")
        Lexer.Next(by: 1, this._position: 0, this.Last: 0, this._line: 7, this.text: "ab") = 'b'
        └╼ this._position = 1 (was 0)
        Lexer.NextAsync(this._position: 1, this.Last: 0, this._line: 7, this.text: "ab")
        Lexer.Rest(this._position: 1, this.Last: 0, this._line: 7, this.text: "ab") = 0 items
        Lexer.Shared()
        Lexer.Cursor.Move(this._position: [1], this.text: "c")
        """, await ListingAsync(detail: 1, fields: ["_position", "Last", "_line", "text"], """
        var lexer = new Lexer<long>("ab");
        lexer.Next(1);
        await lexer.NextAsync();
        lexer.Rest().ToList();
        Lexer<long>.Shared();
        new Lexer<long>.Cursor().Move();
        class Reader<TOther, TLast> { protected volatile int _line = 7; public TLast Last { get; private set; } }
        [Traced] class Lexer<T>(string text) : Reader<string, T>
        {
            int _position;
            public char Next(int by) => text[_position += by];
            public async Task NextAsync() => await Task.Yield();
            public IEnumerable<int> Rest() { yield break; }
            public static void Shared() { }
            public ref struct Cursor()
            {
                List<int> _position = [1];
                ReadOnlySpan<char> text = "c";
                public void Move() { }
            }
        }
        """));

    [Fact]
    public async Task FieldsOfThisAreMaskedAsArgumentsAre() => Assert.Equal("""
        Account.Use(this._password: ***, this._ssn: ***, this._pair: ***, this._key: "k")
        Account.JwtOptions.Use(this._key: ***)
        Account.ApiToken.Use(this._key: ***)
        """, await ListingAsync(detail: 1, fields: ["_password", "_pin", "_ssn", "_pair", "_key"], """
        using Microsoft.Extensions.Compliance.Classification;
        new Account().Use();
        new Account.JwtOptions().Use();
        new Account.ApiToken().Use();
        class PersonalAttribute() : DataClassificationAttribute(new("shop", "personal"));
        [Traced] class Account
        {
            string _password = "p", _pin = "p", _ssn = "p", _key = "k";
            (string User, string Password) _pair = ("ann", "p");
            [NotTraced] public string Pin => _pin;
            [Personal] public string Ssn => _ssn;
            public void Use() { }
            public class JwtOptions { string _key = "p"; public void Use() { } }
            public class ApiToken { string _key = "p"; public void Use() { } }
        }
        """));

    [Fact]
    public async Task AThisThatPointsNowhereIsNotRead() => Assert.Equal("Spot.Touch(this._x: Int32)",
        await ListingAsync(detail: 1, fields: ["_x"], """
        unsafe { ((Spot*)0x7000_0000_0000)->Touch(); }
        [Traced] struct Spot { int _x; public void Touch() { } }
        """));

    [Fact]
    public async Task ANullThisIsNotRead() => Assert.Equal("Spot.Touch(this._x: Int32)",
        await ListingAsync(detail: 1, fields: ["_x"], """
        Unsafe.NullRef<Spot>().Touch();
        [Traced] struct Spot { int _x; public void Touch() { } }
        """));

    [Fact]
    public async Task EachOptionComesFromTheNearestAttributeThatSetsIt() => Assert.Equal("""
        V.Wide(v: [0, 0, 0, 0, 0, 0], this._a: 0)
        V.Narrow(v: [0, 0, 0, 0, 0, ... 1 more], this._a: 0)
        V.Other(v: [0, 0, 0, 0, 0, 0], this._b: 0)
        """, (await Sample.TreeAsync("""
        new V().Wide(new int[6]);
        new V().Narrow(new int[6]);
        new V().Other(new int[6]);
        [Traced(Detail = 2, This = [nameof(_a)])] class V
        {
            int _a, _b;
            public void Wide(int[] v) { }
            [Traced(Detail = 1)] public void Narrow(int[] v) { }
            [Traced(This = [nameof(_b)])] public void Other(int[] v) { }
        }
        """)).PeekString());

    [Theory]
    [InlineData("Detail = 11", "[Traced] on V has Detail = 11. It must be a whole number from 1 to 10.")]
    [InlineData("Detail = 0", "[Traced] on V has Detail = 0.")]
    [InlineData("This = [\"Computed\"]", "[Traced] on V has \"Computed\" in This, which is no instance field")]
    [InlineData("This = [\"_hidden\"]", "[Traced] on V has \"_hidden\" in This")]
    public void AnOptionThatCannotBeUsedFailsTheBuild(string option, string message)
    {
        using var sample = new Sample($$"""
            class Base { int _hidden; }
            [Traced({{option}})] class V : Base { int Computed => 1; void Run() { } }
            """);

        Assert.StartsWith(message, Assert.Throws<RewriteException>(() => sample.Rewrite()).Message);
    }

    /// <summary>The listing with these options on the attribute, which a run with the same ones gives too.</summary>
    private static async Task<string> ListingAsync(int detail, string[] fields, string source)
    {
        var names = string.Join(", ", fields.Select(name => $"\"{name}\""));
        var annotated = source.Replace("[Traced]", $"[Traced(Fields = true, Detail = {detail}, This = [{names}])]");
        var listing = (await Sample.TreeAsync(annotated, isOptimised: true)).PeekString();
        var recorded = await Sample.RecordedListingAsync(source, run => run with { Detail = detail, This = fields });

        Assert.Equal(listing, recorded);
        return listing;
    }
}
