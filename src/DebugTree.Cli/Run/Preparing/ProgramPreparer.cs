using DebugTree.Weaver;

namespace DebugTree.Cli;

/// <summary>Gets each starting process the rewritten assemblies that the options ask for.</summary>
internal sealed class ProgramPreparer(RunOptions options, Warnings warnings)
{
    // The first has the log events. The second finds TestContext.TestDirectory by the test assembly's location.
    private static readonly string[] TappedFiles = ["Microsoft.Extensions.Logging.dll", "nunit.framework.dll"];

    private static readonly TimeSpan SlowAfter = TimeSpan.FromSeconds(2);

    private readonly Lock _gate = new();
    private readonly Lazy<RewriteCache> _cache = new(() => new RewriteCache(CacheFolder.Find(warnings)));
    private readonly Dictionary<string, ShadowFolder> _standIns = [];
    private readonly HashSet<string> _matched = [];
    private bool _hasLooked;

    /// <summary>Whether any process has loaded the hook.</summary>
    public bool WasHookLoaded { get; private set; }

    public int RestartCount { get; private set; }

    /// <returns>The deps file that the process is to start again with; null if it is to go on as it is.</returns>
    public string? Prepare(ProgramInfo program)
    {
        using var _ = _gate.EnterScope();
        WasHookLoaded |= !program.IsTool;
        if (program.WhyUntraceable is { } reason)
        {
            warnings.Write($"{program.Name} is not traced: {reason}.");
            return null;
        }

        try
        {
            return StandInsFor(program)?.DepsFile;
        }
        catch (Exception error)
        {
            warnings.Write($"{program.Name} is not traced: {error.Message}");
            return null;
        }
    }

    /// <param name="isInUse">Whether a process has outlived the command, and may yet load a rewritten assembly.</param>
    public void Finish(bool isInUse)
    {
        using var _ = _gate.EnterScope();
        if (!_hasLooked)
            return;

        WarnOfUnmatchedPatterns();
        if (!isInUse)
            _standIns.Values.ToList().ForEach(standIns => standIns.Delete(warnings));
        if (_cache.IsValueCreated)
            _cache.Value.Prune();
    }

    private ShadowFolder? StandInsFor(ProgramInfo program)
    {
        _hasLooked |= !program.IsTool;
        var rewritten = RewriteAll(program);
        if (rewritten.Count == 0)
        {
            if (options.Include.Length == 0 && !program.IsTool)
                warnings.Write($"{program.Name} has no methods of your own projects to trace. Name some with --include.");
            return null;
        }

        foreach (var library in program.Assemblies.Where(static assembly => TappedFiles.Contains(Path.GetFileName(assembly))))
        {
            var isTraced = rewritten.Exists(each => each.Original == library);
            if (!isTraced && Rewrite(library, program, filter: null) is { } tapped)
                rewritten.Add(tapped);
        }

        var key = string.Join('\n', rewritten.Select(static each => each.Folder).Prepend(program.Folder));
        if (!_standIns.TryGetValue(key, out var standIns))
        {
            standIns = new ShadowFolder(_cache.Value.NewRunFolder(), program, rewritten);
            _standIns.Add(key, standIns);
        }

        RestartCount++;
        return standIns;
    }

    private List<CacheEntry> RewriteAll(ProgramInfo program)
    {
        var usersFiles = program.UsersFiles();
        var mayMatch = options.Include.Length > 0 ? program.Assemblies : program.Assemblies.Where(IsUsers);
        var candidates = mayMatch.Where(program.MayBeRewritten).ToList();

        var rewritten = new List<CacheEntry>();
        var done = 0;
        using var progress = candidates.Count == 0 ? null : new Timer(ShowProgress, null, SlowAfter, SlowAfter);
        for (var i = 0; i < candidates.Count; i++)
        {
            done = i;
            var filter = new RunFilter(IsUsers(candidates[i]), options.Include, options.Exclude, options.StartAt);
            if (Rewrite(candidates[i], program, filter) is { } each)
                rewritten.Add(each);
        }

        return rewritten;

        bool IsUsers(string assembly) => usersFiles.Contains(Path.GetFileName(assembly));

        void ShowProgress(object? state)
        {
            var name = Path.GetFileName(candidates[done]);
            App.Report($"Rewriting {name}, {done + 1} of {candidates.Count}. The next run will find it in the cache.");
        }
    }

    /// <returns>Null if it stays as it is.</returns>
    private CacheEntry? Rewrite(string assembly, ProgramInfo program, RunFilter? filter)
    {
        try
        {
            var rewritten = _cache.Value.Get(assembly, program.Assemblies, filter);
            _matched.UnionWith(rewritten.MatchedPatterns);
            foreach (var warning in rewritten.Warnings)
                warnings.Write(warning);
            return rewritten.IsChanged ? rewritten : null;
        }
        catch (RewriteException error)
        {
            warnings.Write($"{error.Message.TrimEnd('.')}. It runs untraced.");
            return null;
        }
    }

    private void WarnOfUnmatchedPatterns()
    {
        const string Form = "A pattern is a whole assembly name or Namespace.Type.Method, with * for any text.";
        foreach (var pattern in options.Include.Where(pattern => !_matched.Contains(pattern)))
            warnings.Write($"--include {pattern} matches nothing. {Form} The shared frameworks and System libraries cannot be traced.");
        foreach (var pattern in options.Exclude.Where(pattern => !_matched.Contains(pattern)))
            warnings.Write($"--exclude {pattern} matches nothing that is traced. {Form}");
        if (options.StartAt is { } start && !_matched.Contains(start))
            warnings.Write($"--start-at {start} matches nothing in your projects or in what is included. {Form}");
    }
}
