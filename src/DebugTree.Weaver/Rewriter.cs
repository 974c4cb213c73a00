using Mono.Cecil;

namespace DebugTree.Weaver;

/// <summary>Makes an assembly's methods record their calls.</summary>
public static class Rewriter
{
    /// <summary>Rewrites one assembly. One that was rewritten before is left alone.</summary>
    /// <param name="job">What to rewrite.</param>
    /// <exception cref="RewriteException">It cannot be read, rewritten or written.</exception>
    public static RewriteReport Rewrite(RewriteJob job) => job.Run is { } run
        ? Change(job, isForRun: true, module => RewriteForRun(module, run))
        : Change(job, isForRun: false, module => RewriteForProgram(module, job.TracesEveryMethod));

    /// <summary>Adds a run's hooks, and no tracing, to a library.</summary>
    /// <param name="job">That assembly.</param>
    /// <exception cref="RewriteException">It cannot be read, rewritten or written.</exception>
    public static RewriteReport AddHooks(RewriteJob job) =>
        Change(job, isForRun: true, static module =>
        {
            var api = new RuntimeApi(module, TargetRuntime.Run);
            return new RewriteReport(AddHooks(module, api) + LibraryHookCode.Apply(module, api), []);
        });

    /// <summary>
    /// For our own build: makes the startup hook take <c>System.Object</c> from the core library. A trimmed program has
    /// no netstandard.dll, and the runtime would end it before the hook could catch anything.
    /// </summary>
    internal static void RetargetObject(string hook) => Change(new(hook, hook, []), isForRun: false, static module =>
    {
        var coreLibrary = new AssemblyNameReference("System.Private.CoreLib", new Version(0, 0, 0, 0));
        module.AssemblyReferences.Add(coreLibrary);
        module.GetTypeReferences().Single(static type => type.FullName == "System.Object").Scope = coreLibrary;
        return new RewriteReport(1, []);
    });

    private static int AddHooks(ModuleDefinition module, RuntimeApi api) =>
        AgentCalls.AddProvider(module, api) + CallRedirects.Apply(module, api);

    private static RewriteReport Change(RewriteJob job, bool isForRun, Func<ModuleDefinition, RewriteReport> change)
    {
        try
        {
            using var file = AssemblyFile.Open(job.Input, job.References);

            // A run's copy may have its symbols in another format. A build must fail instead.
            var hasLostSymbols = isForRun && !file.TryConvertWindowsSymbols();
            var report = change(file.Module);
            if (report is { TracedCount: 0, HasNamedNulls: false })
                return report;

            file.Save(job.Output, job.KeyFile);
            return report with { HasLostSymbols = hasLostSymbols };
        }
        catch (Exception error) when (error is not RewriteException)
        {
            throw Failure(Path.GetFileName(job.Input), error);
        }
    }

    private static RewriteReport RewriteForProgram(ModuleDefinition module, bool tracesEveryMethod)
    {
        var hasNothingToTrace = !tracesEveryMethod && !RuntimeApi.IsReferencedBy(module);
        if (hasNothingToTrace || MethodFields.AreIn(module, TargetRuntime.Program))
            return new RewriteReport(0, []);

        var selected = AttributeSelector.Select(module, tracesEveryMethod);
        return Trace(selected, new WeavingContext(module, TargetRuntime.Program, selected));
    }

    private static RewriteReport RewriteForRun(ModuleDefinition module, RunFilter run)
    {
        var selector = new PatternSelector(module, run);
        var selected = selector.Select();
        var context = new WeavingContext(module, TargetRuntime.Run, selected) { Covers = run.Covers };
        if (selected.Count > 0)
            AddHooks(module, context.Api);
        var report = Trace(selected, context);

        // Tracing must see the bodies as the compiler made them.
        if (selected.Count > 0)
        {
            LibraryHookCode.Apply(module, context.Api);
            ConsoleWrites.Apply(module, context.Api);
        }

        foreach (var test in selected.Where(each => each.IsTest && run.Covers && each.Method.HasBody))
            TestStart.Add(test.Method, context.Api);
        return report with { MatchedPatterns = selector.Matched };
    }

    private static RewriteReport Trace(List<SelectedMethod> selected, WeavingContext context)
    {
        var untraced = new List<UntracedMethod>();
        var hasNamedNulls = false;
        foreach (var each in selected)
        {
            if (!each.IsTraced)
            {
                hasNamedNulls |= TryNameNulls(each.Method, context);
                continue;
            }

            if (TryTrace(each.Method, context) is not { } reason)
                continue;

            var source = SourceLines.FirstOf(each.Method);
            var name = MethodNames.Of(each.Method);
            untraced.Add(new UntracedMethod(name, reason, each.WasNamed, source?.Document.Url, source?.StartLine ?? 0));
        }

        return new RewriteReport(context.Selected.Count - untraced.Count, untraced)
        {
            HasNamedNulls = hasNamedNulls,
            UnavailableSources = [.. context.Sources.Unavailable],
        };
    }

    private static bool TryNameNulls(MethodDefinition method, WeavingContext context)
    {
        try
        {
            var isTraceable = Traceability.WhyUntraceable(method, hasOwnTree: true) is null;
            return isTraceable && BodyProbes.AddNullsOnly(method, context);
        }
        catch (Exception error)
        {
            throw Failure(method.FullName, error);
        }
    }

    /// <returns>Why the method is left as it is; null if it is traced.</returns>
    private static string? TryTrace(MethodDefinition method, WeavingContext context)
    {
        try
        {
            if (Traceability.WhyUntraceable(method, hasOwnTree: context.Runtime == TargetRuntime.Run) is { } reason)
                return reason;

            return StateMachine.Of(method) switch
            {
                null => PlainMethod.Trace(method, context),
                { Kind: MachineKind.Async } machine => AsyncMethod.Trace(machine, context),
                { Kind: MachineKind.Iterator } machine => IteratorMethod.Trace(machine, context),
                var machine => AsyncIteratorMethod.Trace(machine, context),
            };
        }
        catch (Exception error)
        {
            throw Failure(method.FullName, error);
        }
    }

    private static RewriteException Failure(string what, Exception error) =>
        new($"{what} cannot be rewritten: {error.GetType().Name}: {error.Message}", error);
}
