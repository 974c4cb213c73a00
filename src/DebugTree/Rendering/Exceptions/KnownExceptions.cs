using DebugTree.Model;

namespace DebugTree.Rendering;

/// <summary>Identifies exceptions by their text. A trace grows, so one that extends another is the same.</summary>
internal sealed class KnownExceptions
{
    // These keep a tree with thousands of exceptions from taking quadratic time.
    private const int MaxAlike = 64;
    private const int MaxLatest = 16;

    // A live stream's root may never end.
    private const int MaxInstances = 10_000;

    private readonly Dictionary<string, List<ExceptionInfo>> _bySummary = [];
    private readonly List<ExceptionInfo> _latest = [];
    private readonly HashSet<int> _instances = [];

    /// <summary>The last few that were new, the newest first.</summary>
    public IReadOnlyList<ExceptionInfo> Latest => _latest;

    /// <returns>Whether the exception is new.</returns>
    public bool Add(ExceptionInfo exception)
    {
        if (!_bySummary.TryGetValue(exception.Summary, out var alike))
        {
            alike = [];
            _bySummary.Add(exception.Summary, alike);
        }

        var index = alike.FindIndex(known => Continues(exception, known) || Continues(known, exception));
        if (index < 0)
        {
            Remember(alike, exception, MaxAlike);
            Remember(_latest, exception, MaxLatest);
            return true;
        }

        if (Continues(exception, alike[index]))
            alike[index] = exception;
        return false;
    }

    /// <returns>Whether it is known to be a new exception object, as each attempt of a retry throws.</returns>
    public bool AddInstance(ExceptionInfo exception)
    {
        if (_instances.Count == MaxInstances)
            _instances.Clear();
        return exception.Instance.Value != 0 && _instances.Add(exception.Instance.Value);
    }

    /// <summary>The same exception, with as much of its trace as is known.</summary>
    public ExceptionInfo Longest(ExceptionInfo exception)
    {
        _bySummary.TryGetValue(exception.Summary, out var alike);
        return alike?.Find(known => Continues(known, exception)) ?? exception;
    }

    private static bool Continues(ExceptionInfo longer, ExceptionInfo shorter)
    {
        var trace = longer.Trace ?? "";
        if (trace.StartsWith(shorter.Trace ?? "", StringComparison.Ordinal))
            return true;

        var (frames, trailer) = ExceptionTrailer.Split(shorter.Trace);
        return trailer.Length > 0
            && trace.StartsWith(frames, StringComparison.Ordinal)
            && trace.EndsWith(trailer, StringComparison.Ordinal);
    }

    private static void Remember(List<ExceptionInfo> list, ExceptionInfo exception, int most)
    {
        if (list.Count == most)
            list.RemoveAt(most - 1);
        list.Insert(0, exception);
    }
}
