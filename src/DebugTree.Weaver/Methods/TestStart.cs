using Mono.Cecil;
using Mono.Cecil.Cil;

namespace DebugTree.Weaver;

/// <summary>
/// For <c>why</c>: starts a test's coverage. In the second run, a test that did not fail returns at once.
/// <code>if (!Coverage.BeginTest("Shop.Tests.Adds", [a, b])) return default;</code>
/// </summary>
internal static class TestStart
{
    public static void Add(MethodDefinition test, RuntimeApi api)
    {
        using var body = new BodyEditor(test);
        var types = test.Module.TypeSystem;
        var shown = test.Parameters.Where(static each => ProbeCode.CanBox(each.ParameterType)).ToList();
        var begins = new Snippet().Push(MethodNames.WithNamespace(test))
            .Push(shown.Count).Add(OpCodes.Newarr, types.Object);
        for (var i = 0; i < shown.Count; i++)
        {
            begins.Add(OpCodes.Dup).Push(i).Push(Snippet.Load(shown[i]));
            begins.Add(OpCodes.Box, shown[i].ParameterType).Add(OpCodes.Stelem_Ref);
        }

        begins.Call(api.OfAgent("Coverage", "BeginTest", types.Boolean, types.String, new ArrayType(types.Object)));
        var type = ValueCode.WithoutModifiers(PlainMethod.ResultTypeOf(test));
        var result = ValueCode.IsVoid(type) ? null : body.AddLocal(type);
        body.Prepend(new Snippet().Unless(begins, skipped =>
        {
            if (result is not null)
                skipped.Add(OpCodes.Ldloca, result).Add(OpCodes.Initobj, type).Push(Snippet.Load(result));
            skipped.Add(OpCodes.Ret);
        }));
    }
}
