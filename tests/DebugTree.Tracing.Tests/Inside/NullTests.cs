using System.Text;
using Microsoft.CodeAnalysis.Emit;

namespace DebugTree.Tests;

public class NullTests
{
    private const int CaseCount = 150;

    // A node gives null at the step whose number is Fuse.At.
    private const string Model = """
        static class Fuse
        {
            public static int At;
            public static Node Make(int step) => step == At ? null : new Node(step);
            public static Node Shared;
            public static int Number() => 0;
            public static void Use(object value) { }
        }
        class Node
        {
            public Node Field; public Node[] Array; public Node[,] Grid; public object Any; public int Count;
            public Node(int step)
            {
                Field = step < 4 ? Fuse.Make(step + 1) : null;
                (Array, Grid, Any) = ([Field], new[,] { { Field } }, Field);
                (List, Map) = ([Field], new() { ["k"] = Field });
            }
            public Node Next => Field;
            public List<Node> List { get; }
            public Dictionary<string, Node> Map { get; }
            public string Name { get; set; } = "";
            public Node Child(int number) => Field;
            public Task<Node> ChildAsync() => Task.Run(() => Field);
            public List<Node>.Enumerator GetEnumerator() => List.GetEnumerator();
        }
        """;

    private static readonly string[] Steps =
    [
        "#.Field", "#.Next", "#.Array[0]", "#.Array[i]", "#.List[i]", "#.Map[\"k\"]", "#.Child(i)", "#.Child(0)",
        "#.Grid[0, i]", "(#.Any as Node)",
    ];

    private static readonly string[] Uses =
    [
        "Fuse.Use(#.Name);", "#.Count = 1;", "#.Count++;", "#.Name = \"x\" + Fuse.Number();", "#.Child(Fuse.Number());",
        "foreach (var each in #) Fuse.Use(each);", "Fuse.Use($\"{i} {#.Count}\");", "if (#.Count > i) Fuse.Use(i);",
        "Fuse.Use(new[] { root?.Name, #.Name });", "Func<string> text = #.ToString; Fuse.Use(text);",
        "Fuse.Use((i > 0 ? other : #).Name);", "Fuse.Use((none ?? #).Child(Fuse.Number()));",
        "using (new System.IO.MemoryStream()) Fuse.Use(#.ToString());", "#.Name += other.Name;",
    ];

    private static readonly string[] Roots = ["root", "local", "this._own", "this.Own", "Fuse.Shared"];

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task SeededNullsAreNamedAndNoneWrongly(bool isOptimised)
    {
        var random = new Random(27);
        var cases = Enumerable.Range(0, CaseCount).Select(number => Generate(number, random)).ToList();
        var source = $$"""
            {{string.Concat(cases.Select(each => each.Call))}}
            {{Model}}
            [Traced] class Cases
            {
                Node _own = Fuse.Make(0); Node Own => _own;
                {{string.Concat(cases.Select(each => each.Method))}}
            }
            """;

        var trees = await Sample.RecordedTreesAsync(source, isOptimised);

        Assert.Equal(CaseCount, trees.Count(root => root.Result == "threw NullReferenceException"));

        // A local that the compiler has dropped is named for what it was given.
        var named = trees.Select(root => NullIn(root)?.Replace("Fuse.Make(0)", "local")).ToList();
        Assert.All(cases.Zip(named), each => Assert.Contains(each.Second, new[] { each.First.Null, null }));
        Assert.InRange(named.Count(name => name is not null), CaseCount * 98 / 100, CaseCount);
    }

    [Fact]
    public async Task OtherKindsOfDereferenceAreNamed() => Assert.Equal(
        [
            "items", "boxed", "error", "action", "item", "task", "this._inner in Holder.Size.get", "all[i - 1]", "node",
            "this._inner in new Holder", "first.Length",
        ],
        (await Sample.RecordedTreesAsync("""
            Action[] cases =
            [
                () => C.Length(null), () => C.Unbox(null), () => C.Throw(null), () => C.Invoke(null),
                () => C.Text<string>(null), () => C.WaitAsync(null).Wait(), () => C.Size(new Holder(1)),
                () => C.Previous([null], 1), () => C.Walk(new Link()), () => C.Make(), () => C.Query([(null, 1)]),
            ];
            foreach (var each in cases) try { each(); } catch (Exception) { }
            class Link { public Link Next; public int Value; }
            [Traced] class Holder
            {
                string _inner;
                public Holder() => GC.KeepAlive(_inner.Length);
                [NotTraced] public Holder(int unused) { }
                public int Size => _inner.Length;
            }
            [Traced] class C
            {
                public static int Length(int[] items) => items.Length;
                public static int Unbox(object boxed) => (int)boxed;
                public static void Throw(Exception error) => throw error;
                public static void Invoke(Action action) => action();
                public static string Text<T>(T item) => item.ToString();
                public static async Task WaitAsync(Task task) => await task;
                public static int Size(Holder holder) => holder.Size;
                public static int Previous(string[] all, int i) => all[i - 1].Length;
                public static int Walk(Link node) => (node = node.Next).Value;
                public static Holder Make() => new();
                public static int Query((Link First, int N)[] pairs) =>
                    (from pair in pairs let first = new { Length = pair.First } select first.Length.Value).Sum();
            }
            """)).Select(NullIn));

    [Fact]
    public async Task ANullIsNotBlamedForAnotherException() => Assert.Equal(
        [null, null, "this._inner in Holder.Size.get", null, null, null],
        (await Sample.RecordedTreesAsync("""
            Action[] cases =
            [
                () => C.ArgumentThrows(null), () => C.Untraced(new Other()), () => C.Getter(null, new Holder()),
                () => C.AfterSwallowed(), () => C.ByHand(null), () => new Holder().Replaced(),
            ];
            foreach (var each in cases) try { each(); } catch (Exception) { }
            class Other
            {
                string _inner;
                public int Size => _inner.Length;
                public static void Swallow() { try { GC.KeepAlive(new Holder().Size); } catch (Exception) { } }
            }
            [Traced] class Holder
            {
                string _inner;
                public int Size => _inner.Length;
                public int Replaced() { var old = _inner; _inner = "new"; return old.Length; }
            }
            [Traced] class C
            {
                public static void ArgumentThrows(string text) => text.Remove(new Other().Size);
                public static int Untraced(Other other) => other.Size;
                public static void Getter(string text, Holder holder) => text.Remove(holder.Size);
                public static int AfterSwallowed() { Other.Swallow(); return new Other().Size; }
                public static int ByHand(string text) => text?.Length ?? throw new NullReferenceException();
            }
            """, isOptimised: true)).Select(NullIn));

    [Fact]
    public async Task ADroppedLocalIsNotNamedForWhatMayHaveChangedSince() => Assert.Equal(
        ["this._text (as of line 14)", "this._link.Name (as of line 20)", "all[i] (as of line 26)", "link.Name"],
        (await Sample.RecordedTreesAsync("""
            Action[] cases =
            [
                () => new C().ByCallee(), () => new C().ByOwner(), () => C.ByIndex([null, "a"], 0), () => C.Not(new()),
            ];
            foreach (var each in cases) try { each(); } catch (Exception) { }
            class Link { public string Name; }
            [Traced] class C
            {
                string _text;
                Link _link = new();
                void Fill() => _text = "a";
                public int ByCallee()
                {
                    var old = _text;
                    Fill();
                    return old.Length;
                }
                public int ByOwner()
                {
                    var old = _link;
                    _link = null;
                    return old.Name.Length;
                }
                public static int ByIndex(string[] all, int i)
                {
                    var old = all[i];
                    i += 1;
                    return old.Length + i;
                }
                public static int Not(Link link)
                {
                    var name = link.Name;
                    return name.Length;
                }
            }
            """, isOptimised: true)).Select(NullIn));

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task ANullIsNamedAsTheSourceHasIt(bool isOptimised) => Assert.Equal(
        [
            "all[i++]", "all[this._at--]", "base.Find()", "base.Name", "Get<Base>()", """typeof(C).GetField("x")""",
            "other?.Name", null,
        ],
        (await Sample.RecordedTreesAsync("""
            var c = new C();
            Action[] cases =
            [
                () => c.Up([null, "a"], 0), () => c.Down([null]), () => c.Method(), () => c.Property(),
                () => c.Generic(), () => c.Typed(), () => c.Maybe(null), () => c.Dynamic(new Base()),
            ];
            foreach (var each in cases) try { each(); } catch (Exception) { }
            class Base { public virtual string Name => null; public virtual string Find() => null; }
            [Traced] class C : Base
            {
                int _at;
                public override string Name => "a";
                public override string Find() => "a";
                T Get<T>() => default;
                public int Up(string[] all, int i) => all[i++].Length;
                public int Down(string[] all) => all[_at--].Length;
                public int Method() => base.Find().Length;
                public int Property() => base.Name.Length;
                public string Generic() => Get<Base>().Name;
                public string Typed() => typeof(C).GetField("x").Name;
                public int Maybe(Base other) => (other?.Name).Length;
                public int Dynamic(dynamic any) => ((string)any.Name).Length;
            }
            """, isOptimised)).Select(NullIn));

    [Fact]
    public async Task WithoutSymbolsALocalIsNamedForWhereItCameFrom()
    {
        using var sample = new Sample("""
            try { C.Run(7); } catch (NullReferenceException) { }
            [Traced] class C
            {
                public static int Run(int id) { var found = Find(id); return found.Length; }
                static string Find(int id) => null;
            }
            """, symbols: (DebugInformationFormat?)null);
        sample.Rewrite();

        Assert.Equal("Find(id)", NullIn((await sample.RunAsync()).Snapshot()[0]));
    }

    private static string NullIn(TreeNode root) =>
        Shape.Everything([root]).Select(node => node.Label)
            .SingleOrDefault(label => label.Contains(" is null"))?.Replace(" is null", "");

    private static (string Method, string Call, string Null) Generate(int number, Random random)
    {
        var kind = random.Next(4);
        var expression = Roots[random.Next(Roots.Length)];
        var at = random.Next(4);
        var isNull = expression;
        for (var step = 1; step <= at + random.Next(2); step++)
        {
            var isAwaited = kind == 1 && random.Next(4) == 0;
            var pattern = isAwaited ? "(await #.ChildAsync())" : Steps[random.Next(Steps.Length)];
            expression = pattern.Replace("#", expression);
            isNull = step == at ? expression : isNull;
        }

        var use = Uses[random.Next(Uses.Length)].Replace("#", expression);
        var body = new StringBuilder("var local = Fuse.Make(0); Fuse.Use(local); Fuse.Use(local); ").Append(kind switch
        {
            1 => $"await Task.Yield(); {use}",
            2 => $"yield return 1; {use}",
            3 => $"Action later = () => {{ {use} }}; later();",
            _ => use,
        });
        var returns = kind switch { 1 => "async Task", 2 => "IEnumerable<int>", _ => "void" };
        var call = $"new Cases().M{number}(Fuse.Shared = Fuse.Make(0), new Node(9), null, 0)";
        call = kind switch { 1 => $"await {call}", 2 => $"{call}.ToList()", _ => call };
        return (
            $"public {returns} M{number}(Node root, Node other, Node none, int i) {{ {body} }}\n",
            $"Fuse.At = {at}; try {{ {call}; }} catch (NullReferenceException) {{ }}\n",
            isNull[0] == '(' && isNull[^1] == ')' && IsOneBracket(isNull) ? isNull[1..^1] : isNull);
    }

    private static bool IsOneBracket(string text) =>
        Enumerable.Range(1, text.Length - 1)
            .All(end => text[..end].Count(c => c == '(') > text[..end].Count(c => c == ')'));
}
