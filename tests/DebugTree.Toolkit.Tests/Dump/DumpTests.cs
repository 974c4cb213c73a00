namespace DebugTree.Tests;

public class DumpTests
{
    [Fact]
    public void MembersShowAsNamesAndValuesAndTypesOnRequest()
    {
        var order = new Order(7, new Money(1.5m), ["a"], new() { ["k"] = null });

        Assert.Equal("Order{Id: 7,Total{Amount: 1.5},Items{a},Notes{k: null}}", Shape.Of(Trees.FromObject(order)));
        Assert.StartsWith(
            "[Order]  Order\n├╼ [Int32]  Id: 7\n├╼ [Money]  Total\n",
            new TreeFormat().Render(Trees.FromObject(order, new() { ShowTypes = true })));
    }

    [Fact]
    public void AttributesShapeASyntaxTree()
    {
        var tree = new Binary('+', new Literal(255, "secret"), new Parenthesized(new Variable("x", null, null, 0)));

        Assert.Equal("""
            +
            ├── Int
            │   └── value: ff
            └── Right: Variable
                ├── Name: `x`
                └── Slot: unresolved
            """, new TreeFormat { Style = TreeStyle.Classic }.Render(Trees.FromObject(tree)));
    }

    [Fact]
    public void OptionsDoTheSameForTypesThatYouDoNotOwn()
    {
        var options = new DumpOptions
        {
            Settings = member => member.Name == "Id" ? new DumpAttribute { IsLabel = true } : null,
            Skip = (_, value) => value is null,
            Formatter = value => value is Money money ? $"${money.Amount}" : null,
        };

        Assert.Equal("7{Total: $2}", Shape.Of(Trees.FromObject(new Order(7, new Money(2), null, null), options)));
    }

    [Fact]
    public void NothingThrowsBlocksOrRunsForEver()
    {
        var tree = Trees.FromObject(
            new Awkward(),
            new DumpOptions { MaxItems = 2, MaxLength = 22, MaxDepth = 3, EnumerateSequences = true });

        Assert.Equal(
            "Awkward{Broken: <threw IOException>,Pending: (WaitingForActivation),Done: 5,Lazy: (not created),Endless{0,"
                + "1,...},Breaks{1,<threw DivideByZeroException>},Self: (cycle),Text: xxxxxxxxxxxxxxxxxxxxxx...}",
            Shape.Of(tree));
    }

    [Fact]
    public void AnObjectThatMakesNewOnesForEverStopsAtTheLimits()
    {
        Assert.Equal(
            "Fractal{A{...},B{...}}",
            Shape.Of(Trees.FromObject(new Fractal(), new DumpOptions { MaxDepth = 2 })));
        Assert.InRange(
            Trees.FromObject(new Fractal(), new DumpOptions { MaxDepth = 60 }).Statistics().Nodes, 10_000, 10_100);
    }

    [Fact]
    public void DumpRecordsInTheCurrentBranchUnlessDisabled()
    {
        using var _ = Tree.Use(new TreeBuilder());
        var price = new Money(3);
        using (Tree.Branch("root"))
        {
            Assert.Same(price, Trees.Dump(price));
            Tree.Leaf("after");
        }

        Tree.IsEnabled = false;
        Trees.Dump(price);

        Assert.Equal(
            new TreeNode("root", [new("price: Money", [new("Amount: 3")]), new("after")]),
            Assert.Single(Tree.Current.Snapshot()));
    }

    private sealed record Order(int Id, Money Total, List<string> Items, Dictionary<string, string> Notes);

    private sealed record Money(decimal Amount);

    private sealed record Binary(
        [property: Dump(IsLabel = true)] char Operator, [property: Dump(Name = "")] object Left, object Right);

    [Dump(Name = "Int")]
    private sealed record Literal(
        [property: Dump(Name = "value", Format = "x")] int Value,
        [property: Dump(Ignore = true)] string Span);

    private sealed record Parenthesized([property: Dump(Forward = true)] object Inner);

    private sealed record Variable(
        [property: Dump(Quote = "`")] string Name,
        [property: Dump(NullText = "unresolved")] int? Slot,
        [property: Dump(IgnoreNull = true)] string Type,
        [property: Dump(IgnoreWhen = nameof(Variable.IsUnused))] int Uses)
    {
        internal bool IsUnused => Uses == 0;
    }

    private sealed class Awkward
    {
        private readonly int _zero = DateTime.MinValue.Second;

        public int Broken => throw new IOException($"{_zero}");

        public Task<int> Pending { get; } = new TaskCompletionSource<int>().Task;

        public Task<int> Done { get; } = Task.FromResult(5);

        public Lazy<int> Lazy { get; } = new(() => throw new InvalidOperationException());

        public IEnumerable<int> Endless => Enumerable.InfiniteSequence(_zero, 1);

        public IEnumerable<int> Breaks => new[] { 1, _zero }.Select(n => 1 / n);

        public Awkward Self => this;

        public ReadOnlySpan<char> Span => Text;

        public string Text { get; } = new('x', 100);
    }

    private sealed record Fractal
    {
        public Fractal A => this with { };

        public Fractal B => this with { };
    }
}
