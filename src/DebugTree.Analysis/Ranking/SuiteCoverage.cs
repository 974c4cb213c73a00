using DebugTree.Run;

namespace DebugTree.Analysis;

/// <summary>One run of one test.</summary>
/// <param name="Id">Of its tree, which may have given way.</param>
/// <param name="Name">Its method, with its namespace. Empty for set-up that has failed.</param>
/// <param name="Key">The same in another process, for the same arguments.</param>
/// <param name="Folder">Of its program, which tells the builds for several target frameworks apart.</param>
/// <param name="Spots">The numbers of those that it covered.</param>
/// <param name="Calls">For a failed test, the last call at each of those; 0 where that was not recorded.</param>
internal sealed record CoveredTest(
    long Id, string Name, string Key, string Label, bool IsFailed, string Folder, int[] Spots, long[] Calls)
{
    /// <summary>False for a call that has failed outside any test.</summary>
    public bool IsTest { get; init; }

    public long CallAt(Spot spot) =>
        Array.IndexOf(Spots, spot.Number) is >= 0 and var index && IsFailed ? Calls[index] : 0;

    public bool Covers(Spot spot) => Spots.AsSpan().Contains(spot.Number);
}

/// <summary>What each test of a recording has covered. Processes that ran the same method share its spots.</summary>
internal sealed class SuiteCoverage
{
    private readonly Dictionary<string, CoveredMethod> _byText = [];
    private readonly List<int> _spots = [];
    private readonly List<long> _calls = [];

    public SuiteCoverage(RecordingReader recording)
    {
        foreach (var process in recording.Processes.OrderBy(static each => each.Number))
        {
            var methods = new Dictionary<long, CoveredMethod>();
            foreach (var entry in process.Coverage)
                TryRead(new ByteReader(entry.Span), process, methods);
        }
    }

    public List<Spot> Spots { get; } = [];

    /// <summary>Those of the first run.</summary>
    public List<CoveredTest> Tests { get; } = [];

    /// <summary>Those that <c>why</c> has run again.</summary>
    public List<CoveredTest> Reruns { get; } = [];

    /// <summary>The id of a failed test's second run, if it has failed there too. Otherwise the same id.</summary>
    public long LatestFailureOf(long id) =>
        Tests.Find(test => test.Id == id) is { } first
            ? Reruns.Find(test => test.IsFailed && test.Key == first.Key)?.Id ?? id
            : id;

    /// <summary>What static constructors ran, before some test failed.</summary>
    public HashSet<int> InitializationSpots { get; } = [];

    public IReadOnlyCollection<CoveredMethod> Methods => _byText.Values;

    private void TryRead(ByteReader entry, RecordedProcess process, Dictionary<long, CoveredMethod> methods)
    {
        try
        {
            if ((TableEntry)entry.ReadByte() == TableEntry.CoveredMethod)
                methods[entry.ReadVarint()] = MethodOf(entry.ReadString());
            else
                ReadTest(ref entry, process, methods);
        }
        catch (InvalidDataException)
        {
            // A damaged entry costs only itself, and the reader has told of the damage.
        }
    }

    private CoveredMethod MethodOf(string text)
    {
        if (_byText.TryGetValue(text, out var method))
            return method;

        method = _byText[text] = new CoveredMethod(text, Spots.Count);
        Spots.AddRange(method.Spots);
        return method;
    }

    private void ReadTest(ref ByteReader entry, RecordedProcess process, Dictionary<long, CoveredMethod> methods)
    {
        var outcome = (TestOutcome)entry.ReadVarint();
        var id = entry.ReadVarint();
        var name = entry.ReadString();
        var key = entry.ReadString();
        var label = entry.ReadString();
        var isFailed = outcome is TestOutcome.Failed or TestOutcome.FailedInSetUp;
        _spots.Clear();
        _calls.Clear();
        while (!entry.IsAtEnd)
        {
            var spots = methods.GetValueOrDefault(entry.ReadVarint())?.Spots ?? [];
            ReadSpots(ref entry, spots, isFailed);
        }

        if (outcome == TestOutcome.Initialization)
        {
            InitializationSpots.UnionWith(_spots);
            return;
        }

        var test = new CoveredTest(id, name, key, label, isFailed, process.ProgramFolder, [.. _spots], [.. _calls])
        {
            IsTest = name.Length > 0 || outcome == TestOutcome.FailedInSetUp,
        };
        (process.IsRerun ? Reruns : Tests).Add(test);
    }

    private void ReadSpots(ref ByteReader entry, Spot[] spots, bool hasCalls)
    {
        while (entry.ReadCount() is > 0 and var number)
        {
            var call = hasCalls ? entry.ReadVarint() : 0;
            if (number > spots.Length)
                continue;

            _spots.Add(spots[number - 1].Number);
            if (hasCalls)
                _calls.Add(call);
        }
    }
}
