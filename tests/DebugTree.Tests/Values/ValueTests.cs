using System.Collections.Specialized;
using System.Data.Common;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Threading.Tasks.Sources;

namespace DebugTree.Tests;

public sealed class ValueTests : IDisposable
{
    private readonly TreeBuilder _tree = new();
    private readonly IDisposable _use;

    public ValueTests() => _use = Tree.Use(_tree);

    public static TheoryData<int> Cases => [.. Enumerable.Range(0, Texts.Length)];

    private static (object Value, string Text)[] Texts { get; } =
    [
        (null, "null"),
        ("null", "\"null\""),
        ("a\n\"b\"", @"""a\n\""b\"""""),
        (new object[] { 1, "1", '1', null }, """[1, "1", '1', null]"""),
        (new Plain { Id = 1, Name = "a" }, """Plain { Id = 1, Name = "a", Next = null }"""),
        (new HashSet<int> { 1, 2 }, "[1, 2]"),
        (new HashSet<int>(Enumerable.Range(0, 22)), $"[{string.Join(", ", Enumerable.Range(0, 20))}, ... 2 more]"),
        (new[] { (1, "a") }, """[(1, "a")]"""),
        (new[] { new { A = 1 } }, "[{ A = 1 }]"),
        (new[,] { { 1, 2 }, { 3, 4 } }, "[[1, 2], [3, 4]]"),
        (new ReadOnlyMemory<int>([1, 2]), "[1, 2]"),
        ("text".AsMemory(1), "\"ext\""),
        (new NameValueCollection { ["a"] = "1", ["pwd"] = "x" }, """["a": "1", "pwd": ***]"""),
        (new[] { "ab", "c" }.ToLookup(word => word.Length), """[2: ["ab"], 1: ["c"]]"""),
        (new DateTime(2030, 3, 4, 5, 6, 7, 120, DateTimeKind.Utc), "2030-03-04T05:06:07.12Z"),
        (new DateTimeOffset(2030, 3, 4, 5, 6, 7, TimeSpan.FromHours(2)), "2030-03-04T05:06:07+02:00"),
        ((new DateOnly(2030, 3, 4), new TimeOnly(5, 6, 7)), "(2030-03-04, 05:06:07)"),
        (new Login("ann", "hunter2"), """Login { User = "ann", Password = *** }"""),
        (new { Inner = new Login("ann", "x"), Ids = new[] { 1 } }, """{ Inner = Login { User = "ann", Password = *** }, Ids = [1] }"""),
        (new Dictionary<string, string> { ["X-Api-Key"] = "k", ["key"] = "v" }, """["X-Api-Key": ***, "key": "v"]"""),
        (KeyValuePair.Create("Authorization", "Bearer x"), """["Authorization", ***]"""),
        (JsonDocument.Parse("""[{"secret":{"a":"}"},"b":"password"}]"""), """[{"secret":"***","b":"password"}]"""),
        (JsonNode.Parse("""{"pwd":1}"""), "{\n  \"pwd\": \"***\"\n}".ReplaceLineEndings()),
        (new DbConnectionStringBuilder { ["Server"] = "db", ["Pwd"] = "x" }, """["Server": "db", "Pwd": ***]"""),
        (System.Web.HttpUtility.ParseQueryString("a=1&password=x"), """["a": "1", "password": ***]"""),
        (new System.Security.Claims.Claim("access_token", "x"), "access_token: ***"),
        ((FormattableString)$"{1:00} {new Login("ann", "x")}", "01 Login { User = ann, Password = *** }"),
        (new { A = default(System.Collections.Immutable.ImmutableArray<int>), B = 1 }, "{ A = <threw InvalidOperationException>, B = 1 }"),
        (new Guarded("x"), "Guarded { hidden }"),
        (Task.FromResult(5), "5"),
        (new TaskCompletionSource().Task, "(WaitingForActivation)"),
        (new ValueTask<int>(5), "5"),
        (new Lazy<int>(() => throw new IOException()), "Value is not created."),
        (new ThreadLocal<int>(() => throw new IOException()), "(not created)"),
    ];

    public void Dispose() => _use.Dispose();

    [Theory]
    [MemberData(nameof(Cases))]
    public void AResultShowsAllButSecrets(int index)
    {
        using (var branch = Tree.Branch("call"))
            branch.Return(Texts[index].Value);

        Assert.Equal(Texts[index].Text, _tree.Snapshot()[0].Result);
    }

    [Fact]
    public void RecordsTuplesAndAnonymousTypesReadAsTheCompilerWritesThem()
    {
        object[] values = [new Derived(1, null) { Field = 2 }, new Empty(), new Point<int>(3), (1, (string)null, 3, 4, 5, 6, 7, 8, 9), Tuple.Create("a"), new { A = 1, B = (string)null }, KeyValuePair.Create(1, 'x')];
        foreach (var value in values)
            Tree.Leaf($"{value}");

        Assert.Equal(values.Select(value => value.ToString()), _tree.Snapshot().Select(node => node.Label));
    }

    [Fact]
    public void AHoleKeepsItsOwnTimesAndShowsTheVeryValueThatWasPassed()
    {
        var password = "hunter2";
        Tree.Leaf($"{new DateTime(2030, 3, 4)} {password} {new Login("ann", password)}");
        Tree.Value(password);

        Assert.Equal("03/04/2030 00:00:00 hunter2 Login { User = ann, Password = *** }\npassword = \"hunter2\"", _tree.PeekString());
    }

    [Fact]
    public void AHoleShowsACollectionsItemsAndAPlainClasssMembers()
    {
        var loop = new Plain { Name = "a" };
        loop.Next = loop;
        Tree.Leaf($"{new List<string> { "a, b", null }} {loop}");

        Assert.Equal("""["a, b", null] Plain { Id = 0, Name = a, Next = Plain { ... } }""", _tree.PeekString());
    }

    [Fact]
    public async Task APooledValueTaskIsLeftForTheProgramWhereverItIs()
    {
        var source = new OneShot();
        var task = new ValueTask<int>(source, 0);
#pragma warning disable CA2012 // That showing it does not use it up is what is tested.
        using (var branch = Tree.Branch($"{task} {(task, 1)} {new Holder(task)}"))
        {
            _ = Tree.Value(task);
            Tree.Value(new object[] { task, KeyValuePair.Create(1, task), new { task }, new Lazy<object>(task), Task.FromResult(task) });
            _tree.AddLeaf("event", new NodeDetails { Properties = [new("Task", task)] });
            _ = branch.Return(task);
        }

        Assert.Equal(7, await task);
#pragma warning restore CA2012
        Assert.Equal(1, source.Reads);
        Assert.StartsWith("(ValueTask) ((ValueTask), 1) Holder { Value = (ValueTask) } = (ValueTask)\n", _tree.PeekString());
    }

    [Fact]
    public void ALazySequenceIsNeverRun()
    {
        var runs = 0;
        Tree.Value((new[] { 1 }.Select(_ => ++runs), new Holder(Enumerable.Range(0, 2).Select(_ => ++runs))));

        Assert.Equal(0, runs);
    }

    [Fact]
    public void ARecordThatHoldsItselfEnds()
    {
        var loop = new Holder(null);
        loop.Value = loop;
        Tree.Value(loop);

        Assert.Equal("loop = Holder { Value = Holder { ... } }", _tree.PeekString());
    }

    [Fact]
    public void AnHttpMessagesSecretHeadersAreMasked()
    {
        using var request = new HttpRequestMessage { Headers = { { "Authorization", "Bearer abc" }, { "X-Id", "7" } } };
        Tree.Leaf($"{request}");

        Assert.Contains("  Authorization: ***\n  X-Id: 7\n", _tree.Snapshot()[0].Label.ReplaceLineEndings("\n"));
    }

    [Theory]
    [InlineData(true, "Password", "PasswordHash", "_password", "DBPassword", "db_pwd", "passwd2", "ClientSecret", "Credentials", "APIKey", "api-key", "apikey")]
    [InlineData(true, "accessToken", "REFRESH_TOKEN", "BearerToken", "Proxy-Authorization", "Set-Cookie", "ConnectionStrings", "PrivateKeyPem", "COOKIES")]
    [InlineData(false, "Secretary", "Token", "Key", "CancellationToken", "Upwd", "Passwordless", "Connection", "KeyApi", "Cookiecutter", "")]
    public void WholeWordsMakeANameASecrets(bool isSecret, params string[] names) => Assert.All(names, name => Assert.Equal(isSecret, Masking.Hides(name)));

    [Fact]
    public void TheLatestOfManyResultsWinsAndTheOthersAreLetGo()
    {
        using var branch = Tree.Branch("loop");
        var filler = new string('x', 100_000);
        for (var i = 0; i < 500; i++)
            branch.Return(filler);
        branch.Return("");

        Assert.Equal("loop = \"\"", _tree.PeekString());
    }

    [Fact]
    public void ARelabelledBranchIsRestatedWithItsNewLabelAndValues()
    {
        using var branch = _tree.AddBranch("old", new NodeDetails { Properties = [new("A", 1)] });
        branch.Relabel("new", [new("B", 2)]);
        var first = _tree.Snapshot()[0];
        _tree.Clear();
        Tree.Leaf("leaf");

        Assert.All([first, _tree.Snapshot()[0]], node => Assert.Equal(("new", "B"), (node.Label, Assert.Single(node.Properties).Key)));
    }

    private sealed record Login(string User, string Password);

    private sealed class Plain
    {
        public int Id;

        public string Name { get; init; }

        public Plain Next { get; set; }

        public int Computed => throw new InvalidOperationException(Name);
    }

    private sealed record Holder(object Value)
    {
        public object Value { get; set; } = Value;
    }

    private record Base(int Id)
    {
        public virtual string Kind => "base";
    }

    private sealed record Derived(int Id, string Name) : Base(Id)
    {
        public int Field;

        public int Later { get; init; }

        public int Twice => 2 * Id;

        public override string Kind => "derived";
    }

    private sealed record Empty;

    private readonly record struct Point<T>(T X);

    private sealed record Guarded(string Pin)
    {
#pragma warning disable CA1822, IDE0051 // The compiler calls it.
        private bool PrintMembers(System.Text.StringBuilder builder) => builder.Append("hidden") is not null;
#pragma warning restore CA1822, IDE0051
    }

    private sealed class OneShot : IValueTaskSource<int>
    {
        public int Reads { get; private set; }

        public int GetResult(short token) => ++Reads == 1 ? 7 : throw new InvalidOperationException();

        public ValueTaskSourceStatus GetStatus(short token) => ValueTaskSourceStatus.Succeeded;

        public void OnCompleted(Action<object> continuation, object state, short token, ValueTaskSourceOnCompletedFlags flags) => continuation(state);
    }
}
