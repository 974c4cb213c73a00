namespace DebugTree.Tests;

/// <summary>A recording reads common values straight from memory, and must show what the core does.</summary>
public class RecordedValueTests
{
    private const string Program = """
        var random = new Random(26);
        string Text() => random.Next(9) switch
        {
            0 => null,
            1 => "password",
            2 => "--token",
            _ => new string(
                random.GetItems<char>("abc \n\"é\ud83d", random.Next(2) == 0 ? random.Next(9) : random.Next(100))),
        };
        Slice Slice() => new() { Text = Text(), Start = random.Next(-9, 400), Kind = (Kind)random.Next(-2, 9) };
        T[] Some<T>(Func<T> make) => [.. Enumerable.Range(0, random.Next(8)).Select(_ => make())];
        object Any(int depth) => random.Next(depth > 2 ? 12 : 29) switch
        {
            0 => Text(),
            1 => random.NextInt64(long.MinValue, long.MaxValue) >> random.Next(64),
            2 => (ulong)random.NextInt64() << random.Next(2),
            3 => (char)random.Next(128),
            4 => (Kind)random.Next(-2, 9),
            5 => random.NextDouble(),
            6 => (sbyte)random.Next(),
            7 => (ushort)random.Next(),
            8 => random.Next(2) == 0,
            9 => Slice(),
            10 => random.Next(2) == 0 ? DateTime.UnixEpoch : new CancellationToken(random.Next(2) == 0),
            11 => new Hidden(),
            12 => Some(() => Any(depth + 1)),
            13 => Some(() => Any(depth + 1)).ToList(),
            14 => Some(Slice),
            15 => Some(() => random.Next(3) == 0 ? null : (int?)random.Next()).ToList(),
            16 => Some(Text),
            17 => Some(() => (byte)random.Next()),
            18 => new Setting(Text(), Any(depth + 1)),
            19 => new Derived
            {
                Own = Any(depth + 1),
                Slice = Slice(),
                Maybe = random.Next(2) == 0 ? null : Slice(),
                Price = 1.5m,
            },
            20 => new Box<Slice> { Item = Slice(), Other = Any(depth + 1) },
            21 => new Box<string> { Item = Text(), Other = Any(depth + 1) },
            22 => new { First = Any(depth + 1), Second = random.Next() },
            23 => (Any(depth + 1), Text()),
            24 => new Dictionary<int, object> { [1] = Any(depth + 1) },
            25 => new Shown { Text = Text(), Any = Any(depth + 1) },
            26 => new MoreShown { Text = Text(), Any = Any(depth + 1), Last = Any(depth + 1) },
            27 => new Private(Text(), Any(depth + 1)),
            _ => Box<int>.InsideItself(),
        };
        for (var i = 0; i < 1500; i++)
        {
            var slice = Slice();
            V.Show(Any(0), slice, random.Next(2) == 0 ? null : slice, Some(Slice), Text());
            V.Move(ref slice, random.Next(2));
        }
        enum Kind : short { None, Word, AMuchLongerNameThanTheOthers = 7 }
        struct Slice { public string Text; public int Start { get; set; } public Kind Kind; }
        record Setting(string Name, object Value);
        class Hidden { int _state = 1; int State => _state; }
        class Private(string name, object value) { object Both => (name, value); }
        [System.Diagnostics.DebuggerDisplay("<{Text,nq}> {Any,nq} of {Text}.")]
        class Shown { public string Text; public object Any; }
        class MoreShown : Shown { public int First; public object Last; public int PastTheCut; }
        class Base { public bool Flag; public Slice Slice; public byte Small = 200; }
        class Derived : Base { public object Own; public Slice? Maybe; public decimal Price; }
        class Box<T>
        {
            public T Item;
            public object Other;
            public static Box<T> InsideItself() { var box = new Box<T>(); box.Other = box; return box; }
        }
        [Traced] class V
        {
            public static object Show(
                object any, Slice slice, Slice? maybe, ReadOnlySpan<Slice> slices, ReadOnlySpan<char> text) => any;
            public static void Move(ref Slice slice, int by) => slice.Start += by;
        }
        """;

    [Fact]
    public async Task RandomValuesReadAsUnderTheAttribute()
    {
        var expected = (await Sample.TreeAsync(Program)).PeekString().Split('\n');

        var recorded = (await Sample.RecordedListingAsync(Program)).Split('\n');

        Assert.Contains(expected, line => line.Contains("Value = ***"));
        Assert.All(expected.Zip(recorded), pair => Assert.Equal(pair.First, pair.Second));
        Assert.Equal(expected.Length, recorded.Length);
    }

    [Fact]
    public async Task StringsThatDifferOnlyPastTheCutHaveOtherDigestsUnlessThatIsInASecret()
    {
        using var sample = new Sample("public class V { public static void Show(string text) { } }");
        var show = sample.LoadForRun().GetType("V").GetMethod("Show");
        string[] endings = ["a", "a", "b", " password=hunter2", " password=hunter3"];

        foreach (var start in new[] { new string('x', 100), new string('x', 100_000) })
        {
            var calls = await InProcessRun.RecordAsync(
                () => Task.Run(() => Array.ForEach(endings, ending => show.Invoke(null, [start + ending]))));

            var saved = new StringWriter();
            TreeFile.Write(saved, calls);
            var digests = System.Text.RegularExpressions.Regex.Matches(saved.ToString(), "\"valuesDigest\":[^,}]+")
                .Select(match => match.Value).ToList();
            Assert.Single(calls.DistinctBy(call => call.Label));
            Assert.Equal([0, 0, 2, 3, 3], digests.Select(digest => digests.IndexOf(digest)));
        }
    }
}
