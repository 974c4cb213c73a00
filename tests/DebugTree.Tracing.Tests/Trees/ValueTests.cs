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
        class Holder
        {
            public IComparable Field = 1;
            public IComparable Property { get; } = 2;
            int _own = 3;
            int Own => _own;
        }
        class Large { public int A, B, C, D, E, F, G, H, I, J, K, L, M; }
        class Loud : IEnumerable<int>
        {
            public int Computed => throw null;
            public override string ToString() => throw null;
            public IEnumerator<int> GetEnumerator() => throw null;
            IEnumerator IEnumerable.GetEnumerator() => throw null;
        }
        class LoudList : List<int>, IEnumerable { IEnumerator IEnumerable.GetEnumerator() => throw null; }
        class LoudTable : Hashtable { public override IDictionaryEnumerator GetEnumerator() => throw null; }
        class LoudComparer : IComparer<int>
        {
            public bool IsLoud;
            public int Compare(int a, int b) => IsLoud ? throw null : a - b;
        }
        class Orders : List<int>;
        class LoudSet() : HashSet<int>([1, 2, 3, 4, 5, 6]) { public new int Count => throw null; }
        class LoudCount() : List<int>([1, 2, 3, 4, 5, 6]), ICollection { int ICollection.Count => throw null; }
        class LoudLazy() : Lazy<int>(1) { public new int Value => throw null; }
        static class Make
        {
            public static IEnumerable<int> Items() { yield return 1; }
            public static async IAsyncEnumerable<int> Later() { await Task.Yield(); yield return 1; }
            public static async Task NeverVoid() => await Never();
            public static object View()
            {
                var comparer = new LoudComparer();
                var view = new SortedSet<int>([1, 2, 3], comparer).GetViewBetween(1, 2);
                comparer.IsLoud = true;
                return view;
            }
            public static async Task<int> Never() => await new TaskCompletionSource<int>().Task;
            public static System.Text.Json.JsonElement Json(string text) =>
                System.Text.Json.JsonDocument.Parse(text.Replace('`', '"')).RootElement;
        }
        """;

    private static readonly (string Code, string Shown)[] Cases =
    [
        ("null", "null"),
        (@"""say \""hi\""\n""", @"""say \""hi\""\n"""),
        ("new string('x', 500)", $"\"{new string('x', 80)}\"..."),
        ("new string('x', 80)", $"\"{new string('x', 80)}\""),
        ("new string('x', 79) + \"😀\"", $"\"{new string('x', 79)}\"..."),
        ("new System.Text.StringBuilder(\"ab\")", "\"ab\""),
        ("new System.Text.StringBuilder().Append('x', 500)", $"\"{new string('x', 80)}\"..."),
        ("new string('x', 500).AsMemory()", $"\"{new string('x', 80)}\"..."),
        ("Enumerable.Repeat(new string('x', 60), 4).ToList()",
            $"[\"{new string('x', 60)}\", \"{new string('x', 60)}\", ... 2 more]"),
        ("'a'", "'a'"),
        ("1.5m", "1.5"),
        ("Colour.Red", "Red"),
        ("Mode.Read | Mode.Write", "Read | Write"),
        ("new DateOnly(2030, 1, 2)", "2030-01-02"),
        ("typeof(List<int>)", "List<Int32>"),
        ("new Uri(\"https://ann:hunter2@shop.example/a?key=hunter2\")", "https://shop.example/a?..."),
        ("new Uri(\"https://shop.example/a\")", "https://shop.example/a"),
        ("new Uri(\"https://shop.example/\" + new string('x', 500))", $"https://shop.example/{new string('x', 59)}..."),
        ("KeyValuePair.Create(\"a\", 1)", "[\"a\", 1]"),
        ("KeyValuePair.Create(\"Password\", 1)", "[\"Password\", ***]"),
        ("(1, \"a\")", "(1, \"a\")"),
        ("new { A = (string)null }", "{ A = null }"),
        ("new Point(1, 2)", "Point { X = 1, Y = 2 }"),
        ("new Wide(1, 2, 3, 4, 5, 6)", "Wide { A = 1, B = 2, C = 3, D = 4, E = 5, ... }"),
        ("new Node { Id = 1, Next = new() { Id = 2, Next = new() } }",
            "Node { Id = 1, Next = Node { Id = 2, Next = Node } }"),
        ("new Login(\"ann\", \"hunter2\")", "Login { User = \"ann\", Password = *** }"),
        ("new Service(null)", "Service"),
        ("new Holder()", "Holder { Field = 1, Property = 2 }"),
        ("new Large()", "Large"),
        ("Enumerable.Range(1, 100).ToList()", "[1, 2, 3, 4, 5, ... 95 more]"),
        ("new Orders { 1 }", "[1]"),
        ("new int[,] { { 1 }, { 2 } }", "[[1], [2]]"),
        ("new Dictionary<string, string> { [\"a\"] = \"b\", [\"Cookie\"] = \"hunter2\" }",
            "[\"a\": \"b\", \"Cookie\": ***]"),
        ("new[] { 1 }.AsReadOnly()", "[1]"),
        ("System.Collections.Immutable.ImmutableArray.Create(1)", "[1]"),
        ("default(System.Collections.Immutable.ImmutableArray<int>)", "ImmutableArray<Int32>"),
        ("\"text\".AsMemory()", "\"text\""),
        ("System.Collections.Immutable.ImmutableList.Create(1)", "[1]"),
        ("new ArraySegment<int>(new int[9], 1, 6)", "[0, 0, 0, 0, 0, ... 1 more]"),
        ("new ArrayList { 1 }", "[1]"),
        ("new Hashtable { [\"Cookie\"] = 1 }", "[\"Cookie\": ***]"),
        ("new LoudTable()", "LoudTable"),
        ("Make.View()", "TreeSubSet"),
        ("new Loud()", "Loud"),
        ("new LoudList()", "LoudList"),
        ("new System.Collections.ObjectModel.ReadOnlyCollection<int>(new LoudList())", "ReadOnlyCollection<Int32>"),
        ("new Lazy<int>(() => throw null)", "(not created)"),
        ("Task.FromResult(\"(done)\")", "\"(done)\""),
        ("new LoudSet()", "[1, 2, 3, 4, 5, ... 1 more]"),
        ("new LoudCount()", "[1, 2, 3, 4, 5, ... 1 more]"),
        ("new LoudCount().AsReadOnly()", "[1, 2, 3, 4, 5, ... 1 more]"),
        ("new LoudLazy()", "1"),
        ("new System.Collections.Concurrent.ConcurrentStack<int>([1, 2, 3, 4, 5, 6])", "[6, 5, 4, 3, 2, ...]"),
        ("new System.Collections.Concurrent.ConcurrentQueue<int>([1])", "ConcurrentQueue<Int32>"),
        ("new System.Collections.Concurrent.ConcurrentBag<int>([1])", "ConcurrentBag<Int32>"),
        ("new System.Collections.Concurrent.BlockingCollection<int> { 1 }", "BlockingCollection<Int32>"),
        ("ArrayList.Synchronized(new ArrayList { 1 })", "SyncArrayList"),
        ("Make.Items()", "IEnumerable<Int32>"),
        ("Make.Later()", "IAsyncEnumerable<Int32>"),
        ("Enumerable.Range(0, 4)", "IEnumerable<Int32>"),
        ("Make.NeverVoid()", "Task"),
        ("Make.Never()", "Task<Int32>"),
        ("new ValueTask<int>(Make.Never())", "ValueTask<Int32>"),
        ("1..^2", "1..^2"),
        ("^1", "^1"),
        ("new System.Drawing.PointF(1.5f, 2)", "PointF { X = 1.5, Y = 2 }"),
        ("Memory<int>.Empty", "[]"),
        ("Make.Json(\"{`a`: [1, true, null], `b`: `x`, `password`: 1}\")",
            "{\"a\": [1, true, null], \"b\": \"x\", \"password\": ***}"),
        ("default(System.Text.Json.JsonElement)", "JsonElement"),
        ("System.Numerics.BigInteger.Zero", "0"),
        ("new System.Numerics.BigInteger(-12)", "-12"),
        ("System.Numerics.BigInteger.One << 1_000_000", "(about 301030 digits)"),
    ];

    [Fact]
    public async Task ValuesReadWellAndStayShort()
    {
        using var reports = new Reports();
        var calls = string.Concat(Cases.Select(each => $"V.Show({each.Code});\n"));

        var source = $"{calls} [Traced] class V {{ public static void Show(object v) {{ }} }} {Types}";

        var tree = await Sample.TreeAsync(source);

        Assert.Equal(string.Join('\n', Cases.Select(each => $"V.Show(v: {each.Shown})")), tree.PeekString());
        Assert.Equal(tree.PeekString(), await Sample.RecordedListingAsync(source));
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
        S.Password.set(value: ***)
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
            [return: NotTraced] public static string Register(
                [Personal] string id, [NotTraced] string note, string token) => note;
            public static IEnumerable<string> Secrets() { yield return "hunter2"; }
            public static string Password { [Traced] set { } }
        }
        """));

    [Fact]
    public async Task ANameThatIsAddedLaterIsMaskedFromThenOn() =>
        Assert.Equal("S.Pay(zorblat: 1)\nS.Pay(zorblat: ***)", (await Sample.TreeAsync("""
        S.Pay(1);
        Masking.AddName("zorblat");
        S.Pay(2);
        [Traced] class S { public static void Pay(int zorblat) { } }
        """)).PeekString());

    [Fact]
    public async Task AConcurrentDictionaryIsShownWhileAnotherThreadHoldsOneOfItsLocks()
    {
        var tree = await Sample.TreeAsync("""
            var table = new System.Collections.Concurrent.ConcurrentDictionary<Key, int>(
                Enumerable.Range(0, 6).ToDictionary(id => new Key(id), id => id));
            Key.WhenCompared = () =>
            {
                var other = new Thread(() => V.Show(table, table.AsReadOnly())) { IsBackground = true };
                other.Start();
                other.Join();
            };
            table[new Key(0)] = 1;
            class Key(int id)
            {
                public static Action WhenCompared;
                public override int GetHashCode() => id;
                public override bool Equals(object other) { WhenCompared?.Invoke(); return true; }
            }
            [Traced] class V { public static void Show(object table, object view) { } }
            """);

        const string Shown = "[Key { id = 0 }: 0, Key { id = 1 }: 1, Key { id = 2 }: 2, Key { id = 3 }: 3, "
            + "Key { id = 4 }: 4, ...]";
        Assert.Equal($"V.Show(table: {Shown}, view: {Shown})", tree.PeekString());
    }

    [Fact]
    public async Task AHugeStructShowsOnlyItsType()
    {
        using var sample = new Sample("""
            var screen = new Screen();
            S.Fill(ref screen.Pixels);
            S.Touch(ref screen.Pixels);
            S.Take(default);
            Console.Write(Tree.PeekString());
            [InlineArray(1 << 22)] struct Pixels { int _first; }
            [InlineArray(2000)] struct Line { int _first; }
            struct Page { public int Number; public Line Text; }
            class Screen { public Pixels Pixels; }
            [Traced] class S
            {
                public static void Fill(ref Pixels pixels) { }
                public static void Touch<T>(ref T any) { }
                public static void Take(Page page) { }
            }
            """);
        sample.Rewrite();

        var outcome = await Child.RunAsync(sample.AsProcess());

        Assert.Equal(
            new Child.Outcome(0, "S.Fill(pixels: Pixels)\nS.Touch(any: Pixels)\nS.Take(page: Page)", ""), outcome);
    }

    [Fact]
    public async Task WithoutDynamicCodeAnObjectIsShownUnlessItHasAStaticInitialiser()
    {
        using var sample = new Sample("""
            AppContext.SetSwitch("System.Runtime.CompilerServices.RuntimeFeature.IsDynamicCodeSupported", false);
            V.Show(new Point(1), new Late());
            Console.Write(Tree.PeekString());
            record Point(int X);
            class Late { static object Ready = new(); public int Id; }
            [Traced] class V { public static void Show(Point point, Late late) { } }
            """);
        sample.Rewrite();

        Assert.Equal(new Child.Outcome(0, "V.Show(point: Point { X = 1 }, late: Late)", ""),
            await Child.RunAsync(sample.AsProcess()));
    }

    [Fact]
    public async Task ShowingAnObjectDoesNotRunItsStaticInitialiserEarly() => Assert.Equal("""
        V.Show(late: Late { Id = 1, At = Spot { X = 0 } })
        shown
        """, await Sample.ListingAsync("""
        V.Show(new Late { Id = 1 });
        Tree.Leaf("shown");
        [Traced] class V
        {
            public static void Show(Late late) { }
            public static int Note() { Tree.Leaf("initialised"); return 1; }
        }
        class Late { static int Ready = V.Note(); public int Id; public Spot At; }
        struct Spot { static int Ready = V.Note(); public int X; }
        """));
}
