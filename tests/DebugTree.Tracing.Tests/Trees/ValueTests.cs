namespace DebugTree.Tests;

public class ValueTests
{
    private const string Types = """
        enum Colour { Red }
        [Flags] enum Mode { Read = 1, Write = 2 }
        record Point(int X, int Y);
        record Login(string User, string Password);
        record Wide(int A, int B, int C, int D, int E, int F);
        class Node { public int Id; public Node Next; }
        class Service(IDisposable database) { public int Calls { get; set; } object Keep => database; }
        class Large { public int A, B, C, D, E, F, G, H, I, J, K, L, M; }
        class Loud : IEnumerable<int>
        {
            public int Computed => throw null;
            public override string ToString() => throw null;
            public IEnumerator<int> GetEnumerator() => throw null;
            IEnumerator IEnumerable.GetEnumerator() => throw null;
        }
        class LoudList : List<int>, IEnumerable { IEnumerator IEnumerable.GetEnumerator() => throw null; }
        class Orders : List<int>;
        """;

    private static readonly (string Code, string Shown)[] Cases =
    [
        ("null", "null"),
        (@"""say \""hi\""\n""", @"""say \""hi\""\n"""),
        ("new string('x', 500)", $"\"{new string('x', 80)}\"..."),
        ("'a'", "'a'"),
        ("1.5m", "1.5"),
        ("Colour.Red", "Red"),
        ("Mode.Read | Mode.Write", "Read | Write"),
        ("new DateOnly(2030, 1, 2)", "2030-01-02"),
        ("typeof(List<int>)", "List<Int32>"),
        ("new Uri(\"https://ann:hunter2@shop.example/a?key=hunter2\")", "https://shop.example/a?..."),
        ("(1, \"a\")", "(1, \"a\")"),
        ("new { A = (string)null }", "{ A = null }"),
        ("new Point(1, 2)", "Point { X = 1, Y = 2 }"),
        ("new Wide(1, 2, 3, 4, 5, 6)", "Wide { A = 1, B = 2, C = 3, D = 4, E = 5, ... }"),
        ("new Node { Id = 1, Next = new() { Id = 2, Next = new() } }", "Node { Id = 1, Next = Node { Id = 2, Next = Node } }"),
        ("new Login(\"ann\", \"hunter2\")", "Login { User = \"ann\", Password = *** }"),
        ("new Service(null)", "Service"),
        ("new Large()", "Large"),
        ("new System.IO.MemoryStream()", "MemoryStream"),
        ("Enumerable.Range(1, 100).ToList()", "[1, 2, 3, 4, 5, ... 95 more]"),
        ("new Orders { 1 }", "[1]"),
        ("new int[,] { { 1 }, { 2 } }", "[[1], [2]]"),
        ("new Dictionary<string, string> { [\"a\"] = \"b\", [\"Cookie\"] = \"hunter2\" }", "[\"a\": \"b\", \"Cookie\": ***]"),
        ("new[] { 1 }.AsReadOnly()", "[1]"),
        ("System.Collections.Immutable.ImmutableArray.Create(1)", "[1]"),
        ("default(System.Collections.Immutable.ImmutableArray<int>)", "ImmutableArray<Int32>"),
        ("\"text\".AsMemory()", "\"text\""),
        ("new Loud()", "Loud"),
        ("new LoudList()", "LoudList"),
        ("new System.Collections.ObjectModel.ReadOnlyCollection<int>(new LoudList())", "ReadOnlyCollection<Int32>"),
        ("new Lazy<int>(() => throw null)", "(not created)"),
        ("Task.FromResult(\"(done)\")", "\"(done)\""),
    ];

    [Fact]
    public async Task ValuesReadWellAndStayShort()
    {
        using var reports = new Reports();
        var calls = string.Concat(Cases.Select(each => $"V.Show({each.Code});\n"));

        var tree = await Sample.TreeAsync($"{calls} [Traced] class V {{ public static void Show(object v) {{ }} }} {Types}");

        Assert.Equal(string.Join('\n', Cases.Select(each => $"V.Show(v: {each.Shown})")), tree.PeekString());
        Assert.Empty(reports.Errors);
    }

    [Fact]
    public async Task SecretsAreMaskedByNameByKeyAndByAttribute() => Assert.Equal("""
        S.CheckPassword(user: "ann", password: ***) = True
        S.ReadApiKey() = ***
        S.TryGetSecret(found: out) = True
        └╼ found = ***
        S.Set(key: "Db:Password", value: ***)
        S.Set(key: "Db:Port", value: "5")
        S.Get(name: "Authorization") = ***
        S.Register(id: ***, token: "+")
        S.Secrets() = 1 item
        └╼ yield ***
        S.set_Password(value: ***)
        """, await Sample.ListingAsync("""
        using Microsoft.Extensions.Compliance.Classification;
        S.CheckPassword("ann", "hunter2");
        await S.ReadApiKey();
        S.TryGetSecret(out _);
        S.Set("Db:Password", "hunter2");
        S.Set("Db:Port", "5");
        S.Get("Authorization");
        S.Register("hunter2", "hunter2", "+");
        S.Secrets().ToList();
        S.Password = "hunter2";
        class PersonalAttribute() : DataClassificationAttribute(new("shop", "personal"));
        [Traced] class S
        {
            public static bool CheckPassword(string user, string password) => true;
            public static async Task<string> ReadApiKey() => await Task.FromResult("hunter2");
            public static bool TryGetSecret(out string found) { found = "hunter2"; return true; }
            public static void Set(string key, string value) { }
            public static string Get(string name) => "hunter2";
            [return: NotTraced] public static string Register([Personal] string id, [NotTraced] string note, string token) => note;
            public static IEnumerable<string> Secrets() { yield return "hunter2"; }
            public static string Password { [Traced] set { } }
        }
        """));

    [Fact]
    public async Task ANameThatIsAddedLaterIsMaskedFromThenOn() => Assert.Equal("S.Pay(zorblat: 1)\nS.Pay(zorblat: ***)", (await Sample.TreeAsync("""
        S.Pay(1);
        Masking.AddName("zorblat");
        S.Pay(2);
        [Traced] class S { public static void Pay(int zorblat) { } }
        """)).PeekString());

    [Fact]
    public async Task ShowingAnObjectDoesNotRunItsStaticInitialiserEarly() => Assert.Equal("""
        V.Show(late: Late { Id = 1, At = Spot { X = 0 } })
        shown
        """, await Sample.ListingAsync("""
        V.Show(new Late { Id = 1 });
        Tree.Leaf("shown");
        [Traced] class V { public static void Show(Late late) { } public static int Note() { Tree.Leaf("initialised"); return 1; } }
        class Late { static int Ready = V.Note(); public int Id; public Spot At; }
        struct Spot { static int Ready = V.Note(); public int X; }
        """));
}
