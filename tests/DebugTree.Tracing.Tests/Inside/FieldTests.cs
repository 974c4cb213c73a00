namespace DebugTree.Tests;

public class FieldTests
{
    [Fact]
    public async Task ACallShowsItsOwnStoresAndNotItsCallees() => Assert.Equal(
        """
        Lexer.Next() = True
        ├╼ Lexer.Count()
        │ └╼ this.Tokens = 1 (was 0)
        └╼ this._position = 4 (was 2), this._last = 'x' (was '\0'), this._word = "x" (was null)
        Lexer.Peek() = 5
        Lexer.Reset()
        └╼ this._position = 0 (was 4), this._range.End = 3 (was 0), this._limit = null (was 9), this.Mode = Friday (was Sunday)
        """, await Sample.ListingAsync("""
        var lexer = new Lexer();
        lexer.Next();
        lexer.Peek();
        lexer.Reset();
        struct Range { public int End; }
        class Base { public DayOfWeek Mode { get; protected set; } }
        [Traced(Fields = true)] class Lexer : Base
        {
            int _position = 2; char _last; string _word; Range _range; int? _limit = 9; internal int __generated;
            public virtual long Tokens { get; set; }
            public bool Next() { _position++; _position++; _last = 'x'; _word += _last; Count(); return true; }
            void Count() { Tokens++; __generated++; }
            public int Peek()
            {
                var ahead = ++_position; _position--; new Lexer { _position = 7 }.GetType(); return ahead;
            }
            public void Reset() { _position = 0; _range.End += 3; _limit = null; Mode = DayOfWeek.Friday; }
        }
        """));

    [Fact]
    public async Task SoDoStructsGenericsStateMachinesAndLambdas() => Assert.Equal(
        """
        Cursor.Move(by: 2)
        └╼ this.At = 2 (was 0)
        Box.SetAsync(item: "a")
        └╼ this._count = 2 (was 0), this._item = "a" (was null)
        Box.Take() = 1 item
        ├╼ yield "a"
        └╼ this._count = 1 (was 2), this._item = null (was "a")
        Box.Add(count: 5)
        └╼ Box.Add.lambda()
          └╼ this._count = 6 (was 1)
        """, await Sample.ListingAsync("""
        new Cursor().Move(2);
        var box = new Box<string>();
        await box.SetAsync("a");
        box.Take().ToList();
        box.Add(5);
        [Traced(Fields = true)] struct Cursor { public int At; public void Move(int by) => At += by; }
        [Traced(Fields = true)] class Box<T>
        {
            T _item; int _count;
            public async Task SetAsync(T item) { _count++; await Task.Yield(); _item = item; _count++; }
            public IEnumerable<T> Take() { _count--; yield return _item; _item = default; }
            public void Add(int count) { Action add = () => { _count += count; }; add(); }
        }
        """));

    [Fact]
    public async Task AtMostFiveShowAndAnEarlierObjectShowsAsItWas() => Assert.Equal(
        """
        new Many(a: 1)
        Many.All()
        └╼ this._a = 2 (was 1), this._b = 2 (was 0), this._c = 2 (was 0), this._d = 2 (was 0), this._e = 2 (was 0), …
        Many.Swap()
        └╼ this._items = [2] (was [1])
        """, await Sample.ListingAsync("""
        var many = new Many(1);
        many.All();
        many.Swap();
        [Traced(Fields = true)] class Many
        {
            int _a, _b, _c, _d, _e, _f; List<int> _items = [1];
            public Many(int a) => _a = a;
            public void All() { _a = 2; _b = 2; _c = 2; _d = 2; _e = 2; _f = 2; }
            public void Swap() { var old = _items; _items = []; _items.Add(2); old.Clear(); }
        }
        """));

    [Fact]
    public async Task AnotherThreadsStoreIsNotTheCalls() => Assert.Equal(
        """
        Counter.Set()
        └╼ this.Value = 1 (was 0)
        """, await Sample.ListingAsync("""
        new Counter().Set();
        static class Other { public static void Change(Counter counter) => Task.Run(() => counter.Value = 9).Wait(); }
        [Traced(Fields = true)] class Counter { public int Value; public void Set() { Value = 1; Other.Change(this); } }
        """));

    [Fact]
    public async Task TheAttributeShowsNoneUnlessAsked()
    {
        var tree = await Sample.TreeAsync("new C().Next(); [Traced] class C { int _n; public void Next() => _n++; }");

        Assert.Equal("C.Next()", tree.PeekString());
    }

    [Fact]
    public async Task SecretsAreMaskedByTheirNamesTheirSourcesAndTheirAttributes() => Assert.Equal(
        """
        Client.Use(password: ***, card: "4111")
        └╼ this._copy = *** (was ***), this._apiKey = *** (was ***), this._card = *** (was ***), this._uses = 1 (was 0)
        """, await Sample.ListingAsync("""
        new Client().Use("hunter2", "4111");
        [Traced(Fields = true)] class Client
        {
            string _copy, _apiKey; [NotTraced] string _card; int _uses;
            public void Use(string password, string card) { _copy = password; _apiKey = "k"; _card = card; _uses++; }
        }
        """));

    [Fact]
    public async Task AStructThatIsStoredWholeAndInPartsShowsOnce() => Assert.Equal(
        """
        Shape.Reset()
        └╼ this._corner = Point { X = 0, Y = 2 } (was Point { X = 1, Y = 0 })
        Point.Flip()
        └╼ this = Point { X = 0, Y = 2 } (was Point { X = 1, Y = 0 })
        """, await Sample.ListingAsync("""
        new Shape().Reset();
        new Point { X = 1 }.Flip();
        [Traced(Fields = true)] struct Point
        {
            public int X, Y;
            public void Flip() { X++; this = new Point { Y = X }; }
        }
        [Traced(Fields = true)] class Shape
        {
            Point _corner = new() { X = 1 };
            public void Reset() { _corner.X = 3; _corner = default; _corner.Y = 2; }
        }
        """));
}
