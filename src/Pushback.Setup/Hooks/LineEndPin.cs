using Pushback.Core.Adoption;
using Pushback.Core.Text;
using Pushback.Setup.Editing;

namespace Pushback.Setup.Hooks;

/// <summary>A committed script that is checked out with CRLF does not run, so its folder's .gitattributes pins LF.</summary>
internal static class LineEndPin
{
    public static void Add(EditPlan plan, string folder, params IEnumerable<string> patterns) =>
        plan.Edit(Path.Combine(folder, ".gitattributes"), text =>
            MarkedBlock.Put(text, string.Concat(patterns.Select(HookCalls.LineEndPin)))
        );

    public static void Remove(EditPlan plan, string folder) => plan.Edit(Path.Combine(folder, ".gitattributes"), MarkedBlock.Remove);
}
