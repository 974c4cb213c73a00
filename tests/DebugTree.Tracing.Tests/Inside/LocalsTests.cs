using System.Text;

namespace DebugTree.Tests;

public class LocalsTests
{
    [Fact]
    public async Task AThrowShowsWhatWasNullAndTheLocalsBeforeAnyFinallyRuns() => Assert.Equal(
        """
        Bills.Build(id: 7) = threw NullReferenceException ✗
        ├╼ customer.Shipping is null
        ├╼ locals: customer = Customer { Shipping = null }, id = 8, total = 42, this = Bills { Rate = 6 }
        └╼ threw System.NullReferenceException: Object reference not set to an instance of an object.
        """, await Sample.ListingAsync("""
        try { new Bills().Build(7); } catch (NullReferenceException) { }
        class Customer { public string Shipping { get; set; } }
        [Traced] class Bills
        {
            public int Rate = 6;
            public void Build(int id)
            {
                var customer = new Customer();
                var total = id++ * Rate;
                { var gone = id * 2; Console.Write("", gone, gone); }
                try { var later = customer.Shipping.Trim(); Console.Write(later + later); }
                finally { total = 0; Console.Write("", total, customer); }
                Console.Write("", total);
            }
        }
        """));

    [Fact]
    public async Task OuterFramesLocalsAreInTheRecordingButAreNoLines()
    {
        const string Program = """
            try { C.Outer(2); } catch (FormatException) { }
            [Traced] class C
            {
                public static void Outer(int n) { var doubled = n * 2; Inner(doubled); }
                static void Inner(int n)
                {
                    ReadOnlySpan<char> rest = "abc".AsSpan(1); throw new FormatException(rest.ToString());
                }
            }
            """;

        Assert.Equal(
            """
            C.Outer(n: 2) = threw FormatException ✗
            └╼ C.Inner(n: 4) = threw FormatException
              ├╼ locals: rest = "bc"
              └╼ threw System.FormatException: bc
            """, await Sample.DebugListingAsync(Program));
        Assert.Contains(new("Locals", "doubled = 4"), (await Sample.RecordedTreesAsync(Program))[0].Properties);
    }

    [Fact]
    public async Task ALargeObjectShowsTheFieldsThatTheMethodUses() => Assert.Contains(
        "locals: this._position = 3, this._text = \"ab\"\n",
        await Sample.ListingAsync("""
            try { new Reader("ab").Next(); } catch (IndexOutOfRangeException) { }
            [Traced] ref struct Reader
            {
                int _position; ReadOnlySpan<char> _text; int _unused;
                [NotTraced] public Reader(string text) { _position = 3; _text = text; }
                public char Next() => _position < 0 ? ' ' : _text[_position];
            }
            """));

    [Fact]
    public async Task SecretsAreMaskedWhateverALocalIsCalled() => Assert.Contains(
        "locals: p = ***, bytes = ***, length = 7, header = ***, text = ***, fromKey = ***, digits = ***, "
        + "plain = \"bob\", passed = ***, url = \"http://a/?token=***\", key = \"apiKey\", value = ***\n",
        await Sample.DebugListingAsync("""
            try { C.Login("bob", "hunter2", "4111", new() { ["ApiKey"] = "k1" }); } catch (FormatException) { }
            static class Other { public static void Send(string secret) { } }
            [Traced] class C
            {
                public static void Login(
                    string user, string password, [NotTraced] string card, Dictionary<string, string> settings)
                {
                    var p = password.Trim();
                    var bytes = System.Text.Encoding.UTF8.GetBytes(p);
                    var length = bytes.Length;
                    var header = $"{user}:{p}";
                    var text = new System.Text.StringBuilder();
                    text.Append(p);
                    settings.TryGetValue("ApiKey", out var fromKey);
                    var digits = card[..2];
                    var plain = user.ToLower();
                    var passed = "abc";
                    Other.Send(passed);
                    var url = "http://a/?token=t1";
                    var value = "v1";
                    var key = "apiKey";
                    throw new FormatException();
                }
            }
            """));

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task InSeededMethodsEveryLocalThatShowsIsInScopeAndHasItsLastValue(bool isOptimised)
    {
        var random = new Random(27);
        var methods = Enumerable.Range(0, 120).Select(number => new RandomMethod(number, random)).ToList();
        var trees = await Sample.RecordedTreesAsync($$"""
            {{string.Concat(methods.Select(each => each.Call))}}
            static class Truth
            {
                static readonly Dictionary<string, int> Values = [];
                static int _last, _fuse;
                public static void Start(int fuse) { Values.Clear(); _fuse = fuse; }
                public static bool Flip() => ++_last % 3 == 0;
                public static void Forget(string name) => Values.Remove(name);
                public static void Use(int value) { }
                public static int Next(string name) => --_fuse == 0
                    ? throw new FormatException(string.Join(", ", Values.Select(each => $"{each.Key} = {each.Value}")))
                    : Values[name] = ++_last;
            }
            [Traced] class Cases { {{string.Concat(methods.Select(each => each.Text))}} }
            """, isOptimised);

        var (shown, assigned) = (0, 0);
        foreach (var call in trees.Where(root => root.IsFailed))
        {
            var truth = call.Children[^1].Exception.Message.Split(", ", StringSplitOptions.RemoveEmptyEntries);
            var locals = call.Children.SingleOrDefault(leaf => leaf.Label.StartsWith("locals: ", default))?.Label[8..];
            var values = (locals?.Split(", ") ?? []).Where(each => each[0] == 'v').ToList();
            Assert.Subset(truth.ToHashSet(), values.ToHashSet());
            shown += values.Count;
            assigned += truth.Length;
        }

        Assert.InRange(shown, Math.Max(50, assigned * (isOptimised ? 4 : 8) / 10), assigned);
    }

    /// <summary>Scopes, branches, loops, handlers, closures and suspensions, with a shadow of each local.</summary>
    private sealed class RandomMethod
    {
        private readonly StringBuilder _text = new();
        private readonly Random _random;
        private readonly int _kind;
        private int _count;

        public RandomMethod(int number, Random random)
        {
            _random = random;
            _kind = number % 4;
            var returns = new[] { "void", "async Task", "IEnumerable<int>", "async IAsyncEnumerable<int>" }[_kind];
            _text.Append(FormattableString.Invariant($"public static {returns} M{number}() {{ "));
            AddBlock([], depth: 0);
            Text = _text.Append(_kind >= 2 ? "yield break; }\n" : "}\n").ToString();

            var call = new[] { "#;", "await #;", "#.ToList();", "await foreach (var _ in #) { }" }[_kind];
            call = call.Replace("#", $"Cases.M{number}()");
            Call = $"Truth.Start({random.Next(2, 14)}); try {{ {call} }} catch (FormatException) {{ }}\n";
        }

        public string Text { get; }

        public string Call { get; }

        private void AddBlock(List<string> outer, int depth)
        {
            var own = new List<string>();
            var read = new List<string>();
            _text.Append("{ ");
            for (var i = _random.Next(3, 7); i > 0; i--)
                AddStatement([.. outer, .. own], own, read, depth);
            _text.AppendJoin("", read.Select(name => $"Truth.Use({name}); Truth.Use({name}); "));
            _text.AppendJoin("", own.Select(name => $"Truth.Forget(\"{name}\"); ")).Append("} ");
        }

        private void AddStatement(List<string> visible, List<string> own, List<string> read, int depth)
        {
            var name = $"v{_count++}";
            var other = visible.Count == 0 ? null : visible[_random.Next(visible.Count)];
            switch (_random.Next(depth < 2 ? 10 : 6))
            {
                case 0 or 1 or 2:
                    own.Add(name);
                    read.AddRange(_random.Next(5) == 0 ? [] : [name]);
                    _text.Append(FormattableString.Invariant($"var {name} = Truth.Next(\"{name}\"); "));
                    _text.Append(_random.Next(6) == 0 ? $"GC.KeepAlive(() => {name}); " : "");
                    break;
                case 3:
                    own.Add(name);
                    _text.Append(FormattableString.Invariant(
                        $"int {name}; if (Truth.Flip()) {name} = Truth.Next(\"{name}\"); "));
                    break;
                case 4 when other is not null:
                    _text.Append(FormattableString.Invariant($"{other} = Truth.Next(\"{other}\"); "));
                    break;
                case 4 or 5:
                    var yields = _kind == 2 || (_kind == 3 && _count % 2 == 0);
                    _text.Append(_kind == 0 ? "" : yields ? "yield return 0; " : "await Task.Yield(); ");
                    break;
                default:
                    string[] heads =
                    [
                        "if (Truth.Flip()) ", $"for (var i{name} = 0; i{name} < 2; i{name}++) ",
                        "using (new System.IO.MemoryStream()) ",
                    ];
                    _text.Append(heads[_random.Next(heads.Length)]);
                    AddBlock(visible, depth + 1);
                    break;
            }
        }
    }
}
