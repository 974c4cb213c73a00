using Mono.Cecil;

namespace DebugTree.Weaver;

/// <summary>Makes an assembly's methods record their calls.</summary>
public static class Rewriter
{
    /// <summary>Rewrites one assembly. One that was rewritten before is left alone.</summary>
    /// <param name="job">What to rewrite.</param>
    /// <exception cref="RewriteException">It cannot be read, rewritten or written.</exception>
    public static RewriteReport Rewrite(RewriteJob job) => Change(job, module =>
    {
        if (job.Run is { } run)
            return RewriteForRun(module, run);
        return RewriteForProgram(module, job.TracesEveryMethod);
    });

    /// <summary>
    /// For a library that <c>debugtree run</c> does not trace, but needs log events from, or must hide the copies from.
    /// </summary>
    /// <param name="job">That assembly.</param>
    /// <exception cref="RewriteException">It cannot be read, rewritten or written.</exception>
    public static RewriteReport AddHooks(RewriteJob job) => Change(job, static module =>
    {
        var api = new RuntimeApi(module, TargetRuntime.Run);
        return new RewriteReport(AgentCalls.AddProvider(module, api) + CallRedirects.Apply(module, api), []);
    });

    private static RewriteReport Change(RewriteJob job, Func<ModuleDefinition, RewriteReport> change)
    {
        try
        {
            using var file = AssemblyFile.Open(job.Input, job.References);
            var report = change(file.Module);
            if (report.TracedCount == 0)
                return report;

            // A run may drop symbols that cannot be written. A build must fail instead.
            if (job.Run is not null)
                file.DropUnwritableSymbols();
            file.Save(job.Output, job.KeyFile);
            return report;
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
        var context = new WeavingContext(module, TargetRuntime.Run, selected);
        if (selected.Count > 0)
            CallRedirects.Apply(module, context.Api);
        return Trace(selected, context) with { MatchedPatterns = selector.Matched };
    }

    private static RewriteReport Trace(List<SelectedMethod> selected, WeavingContext context)
    {
        var untraced = new List<UntracedMethod>();
        foreach (var each in selected)
        {
            if (TryTrace(each.Method, context) is not { } reason)
                continue;

            var source = SourceLines.FirstOf(each.Method);
            var name = MethodNames.Of(each.Method);
            untraced.Add(new UntracedMethod(name, reason, each.WasNamed, source?.Document.Url, source?.StartLine ?? 0));
        }

        return new RewriteReport(selected.Count - untraced.Count, untraced);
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
