public static unsafe class Corpus
{
    static List<string> Notes;

    public static void Run(List<string> notes)
    {
        Notes = notes;
        Notes.Add(new Derived(2).Describe(in Eager.Number));
        Notes.Add(string.Join(",", Enumerable.Range(0, 6).Select(Choose)));
        Notes.Add($"{CountDown(3)} {OnStack(4)} {Sum(1, 2, 3)} {Apply(&Choose, 1)}");

        var counter = new Counter();
        counter.Add(2);
        counter.Value()++;
        Notes.Add($"{counter.Value()} {counter + counter} {(int)counter}");

        var text = "a";
        Replace(ref text, out var old);
        Notes.Add(text + old);

        Span<int> numbers = [3, 1, 2];
        var window = new Window<int>(numbers);
        Notes.Add($"{Skip(ref window).Length} {Rest(ref numbers)} {Largest<double>(1, 2)} {TypeOf(__makeref(text))}");
        fixed (char* first = text)
            Notes.Add($"{*Next(first - 1)}");

        var point = new Point(1, 2) with { Y = 3 };
        Notes.Add(
            $"{point} {point == new Point(1, 3)} {new Settings { Name = "init" }.Name} {"ab".Doubled} {Defaults()}");
        Notes.Add($"{Make<Counter>()} {new Generic<int>.Nested<string>().Both(1, "b", 2.5)} {Locked()}");
    }

    static string Choose(int n)
    {
        switch (n)
        {
            case 0: return "zero";
            case 1: goto case 3;
            case 2: break;
            case 3: return "odd";
            case 4: return null;
        }

        return "other";
    }

    // Its loop jumps back to its first instruction.
    static int CountDown(int n) { do n--; while (n > 0); return n; }

    [SkipLocalsInit]
    static int OnStack(int size) { Span<int> items = stackalloc int[size]; items.Fill(2); return items[^1]; }

    static int Sum(params ReadOnlySpan<int> items) { var sum = 0; foreach (var item in items) sum += item; return sum; }

    static string Apply(delegate*<int, string> function, int n) => function(n);

    static void Replace(ref string text, out string old) { old = text; text = "b"; }

    static Window<int> Skip(scoped ref Window<int> window) => window;

    static int Rest(ref Span<int> items) { items = items[1..]; return items.Length; }

    static T Largest<T>(T a, T b) where T : System.Numerics.INumber<T> => T.Max(a, b);

    static string TypeOf(TypedReference reference) => __reftype(reference).Name;

    static char* Next(char* at) => at + 1;

    static string Defaults(DayOfWeek day = DayOfWeek.Friday, decimal amount = 1.5m, int? none = null)
    {
        const DayOfWeek Last = DayOfWeek.Sunday;
        return $"{day}{amount}{none}{Last}";
    }

    static string Make<T>() where T : IMade<T> => T.Make().ToString();

    [MethodImpl(MethodImplOptions.Synchronized)]
    static bool Locked() => Monitor.IsEntered(typeof(Corpus));

    interface IMade<T> { static abstract T Make(); }

    struct Counter : IMade<Counter>
    {
        int _value;
        public static Counter Make() => new() { _value = 9 };
        public void Add(int amount) => _value += amount;
        [System.Diagnostics.CodeAnalysis.UnscopedRef] public ref int Value() => ref _value;
        public static Counter operator +(Counter a, Counter b) => new() { _value = a._value + b._value };
        public static explicit operator int(Counter counter) => counter._value;
        public override readonly string ToString() { Notes.Add("ToString ran"); return $"#{_value}"; }
    }

    readonly ref struct Window<T>(Span<T> items)
    {
        readonly Span<T> _items = items;
        public int Length => _items.Length;
    }

    record struct Point(int X, int Y);

    class Settings { public required string Name { get; init; } }

    class Eager { public static readonly int Number; static Eager() { Notes.Add("static constructor"); Number = 7; } }

    abstract class Base
    {
        protected Base(int size) => Notes.Add($"base {size} {Describe(size)}");
        public abstract string Describe(in int n);
    }

    class Derived(int size) : Base(size > 1 ? size : throw new ArgumentException())
    {
        readonly string _name = "derived";
        public override string Describe(in int n) => _name + n;
    }

    class Generic<A>
    {
        public class Nested<B>
        {
            public (A, B, C) Both<C>(A a, B b, C c) { return Local(); (A, B, C) Local() => (a, b, c); }
        }
    }
}

static class Extensions
{
    extension(string text)
    {
        public string Doubled => text + text;
    }
}
