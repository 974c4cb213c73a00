using DebugTree.Weaver;

namespace DebugTree.Cli;

/// <summary>Gets each starting process the rewritten assemblies that the options ask for.</summary>
/// <param name="recording">Null if none could be made.</param>
internal sealed class ProgramPreparer(
    RunOptions options,
    Lazy<(string Path, bool IsTemporary)> cache,
    Lazy<RecordingFolder?> recording,
    Warnings warnings)
{
    private const string LoggingFile = "Microsoft.Extensions.Logging.dll";

    private const string PartialMirror =
        "Code that asks for its assembly's folder by reflection may miss files. "
        + "Windows' Developer Mode allows links, which need no copy.";

    private static readonly TimeSpan SlowAfter = TimeSpan.FromSeconds(2);

    private readonly Lock _gate = new();
    private readonly Lazy<RewriteCache> _cache = new(() => new RewriteCache(cache.Value));
    private readonly Dictionary<string, ShadowFolder> _shadowFolders = [];
    private readonly HashSet<string> _matched = [];
    private bool _hasSeenUsersProgram;

    /// <summary>Whether any process has loaded the hook.</summary>
    public bool WasHookLoaded { get; private set; }

    /// <summary>Those that were started again with rewritten assemblies.</summary>
    public List<ProgramInfo> Programs { get; } = [];

    public int RestartCount => Programs.Count;

    /// <returns>The deps file that the process is to start again with; null if it is to go on as it is.</returns>
    public string? Prepare(ProgramInfo program)
    {
        using var _ = _gate.EnterScope();
        WasHookLoaded |= !program.IsTool;
        try
        {
            if (program.WhyUntraceable is { } reason)
                throw new NotSupportedException(reason + ".");
            return recording.Value is { } folder ? ShadowFolderFor(program, folder.Path)?.DepsFile : null;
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
        if (_hasSeenUsersProgram)
            WarnOfUnmatchedPatterns();
        if (!isInUse)
            _shadowFolders.Values.ToList().ForEach(shadow => shadow.Delete(warnings));
        _cache.Value.Prune();
    }

    private ShadowFolder? ShadowFolderFor(ProgramInfo program, string recordingPath)
    {
        _hasSeenUsersProgram |= !program.IsTool;
        var usersFiles = program.UsersFiles();
        var mayMatch = options.Include.Length > 0 ? program.Assemblies : program.Assemblies.Where(IsUsers);
        var rewritten = RewriteAll([.. mayMatch.Where(program.MayBeTraced)], program, FilterFor);
        if (rewritten.Count == 0)
        {
            if (options.Include.Length == 0 && !program.IsTool)
                warnings.Write($"{program.Name} has no methods of your own to trace. Name some with --include.");
            return null;
        }

        var libraries = program.Assemblies.Concat(program.UnlistedTestAdapters());
        var untraced = libraries.Except(rewritten.Select(static each => each.Original));
        rewritten.AddRange(RewriteAll([.. untraced.Where(NeedsHooks)], program, static _ => null));

        var key = string.Join('\n', rewritten.Select(static each => each.Folder).Prepend(program.Folder));
        if (!_shadowFolders.TryGetValue(key, out var shadow))
        {
            shadow = new ShadowFolder(_cache.Value.NewRunFolder(), program, rewritten, recordingPath);
            _shadowFolders.Add(key, shadow);
            if (!shadow.MirrorsAll)
                warnings.Write($"{program.Folder} is too large to copy. {PartialMirror}");
        }

        Programs.Add(program);
        return shadow;

        bool IsUsers(string assembly) => usersFiles.Contains(Path.GetFileName(assembly));

        RunFilter FilterFor(string assembly) =>
            new(IsUsers(assembly), options.Include, options.Exclude, options.StartAt)
            {
                Covers = options.Covers,
                Lines = [.. options.Lines, .. SuspectsIn(assembly)],
                Detail = options.Detail,
                This = options.This,
            };

        IEnumerable<string> SuspectsIn(string assembly) =>
            from each in options.LinesByAssembly
            where each.Assembly == Path.GetFileNameWithoutExtension(assembly)
            select each.Pattern;

        bool NeedsHooks(string assembly) =>
            Path.GetFileName(assembly) == LoggingFile
            || (program.MayBeRewritten(assembly) && HookScanner.NeedsHooks(assembly));
    }

    private List<CacheEntry> RewriteAll(string[] assemblies, ProgramInfo program, Func<string, RunFilter?> filterFor)
    {
        var rewritten = new List<CacheEntry>();
        var current = 0;
        using var progress = assemblies.Length == 0 ? null : new Timer(ShowProgress, null, SlowAfter, SlowAfter);
        for (var i = 0; i < assemblies.Length; i++)
        {
            current = i;
            if (Rewrite(assemblies[i], program, filterFor(assemblies[i])) is { } each)
                rewritten.Add(each);
        }

        return rewritten;

        void ShowProgress(object? state)
        {
            var name = Path.GetFileName(assemblies[current]);
            App.Report($"Rewriting {name}, {current + 1} of {assemblies.Length}. The next run finds it in the cache.");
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
        const string Untraceable = "The shared frameworks and System libraries cannot be traced.";
        foreach (var pattern in options.Include.Where(pattern => !_matched.Contains(pattern)))
            warnings.Write($"--include {pattern} matches nothing. {Form} {Untraceable}");
        foreach (var pattern in options.Exclude.Where(pattern => !_matched.Contains(pattern)))
            warnings.Write($"--exclude {pattern} matches nothing that is traced. {Form}");
        foreach (var pattern in options.Lines.Where(pattern => !_matched.Contains(pattern)))
            warnings.Write($"--lines {pattern} matches nothing in your projects or in what is included. {Form}");
        if (options.StartAt is { } start && !_matched.Contains(start))
            warnings.Write($"--start-at {start} matches nothing in your projects or in what is included. {Form}");
        foreach (var name in options.This.Where(name => !_matched.Contains(RunFilter.MatchOfThis(name))))
            warnings.Write($"--this {name} names no instance field or auto-property of a traced method's type.");
    }
}
