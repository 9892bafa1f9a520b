package table

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"strings"

	"golang.org/x/net/html/charset"
)

// Pictures returns, for each line of a sheet, the columns (from 0) of the cells at which a picture starts.
func (w *Workbook) Pictures(sheet string) (map[int][]int, error) {
	links, err := w.links(w.sheets[sheet].part)
	if err != nil {
		return nil, err
	}
	columns := map[int][]int{}
	for _, l := range links {
		if path.Base(l.Type) != "drawing" {
			continue
		}
		var drawing struct {
			Anchors []struct {
				Column  int       `xml:"from>col"`
				Row     int       `xml:"from>row"`
				Picture *struct{} `xml:"pic"`
			} `xml:",any"`
		}
		if err := w.decode(l.Target, &drawing); err != nil {
			return nil, err
		}
		for _, a := range drawing.Anchors {
			if a.Picture != nil && a.Column >= 0 && a.Column < maxColumns {
				columns[a.Row+1] = append(columns[a.Row+1], a.Column)
			}
		}
	}
	return columns, nil
}

// maxColumns is the width of a sheet.
const maxColumns = 16384

// open returns a part's bytes.
func (w *Workbook) open(part string) (io.ReadCloser, error) {
	f := w.parts[partKey(part)]
	if f == nil {
		return nil, errors.New("the part is missing")
	}
	return f.Open()
}

// link is one part's reference to another.
type link struct {
	ID     string `xml:"Id,attr"`
	Type   string `xml:"Type,attr"`
	Target string `xml:"Target,attr"`
}

// links returns a part's references, with their targets as names in the archive.
func (w *Workbook) links(part string) ([]link, error) {
	folder, name := path.Split(part)
	var list struct {
		Links []link `xml:"Relationship"`
	}
	if err := w.decode(folder+"_rels/"+name+".rels", &list); err != nil {
		return nil, err
	}
	for i, l := range list.Links {
		target, isAbsolute := strings.CutPrefix(l.Target, "/")
		if !isAbsolute {
			target = path.Join(folder, target)
		}
		list.Links[i].Target = target
	}
	return list.Links, nil
}

// decode reads a part. Only a list of references may be absent.
func (w *Workbook) decode(part string, into any) error {
	f, err := w.open(part)
	if err == nil {
		defer f.Close()
		d := xml.NewDecoder(f)
		d.CharsetReader = charset.NewReaderLabel
		if err = d.Decode(into); err == nil {
			_, err = io.Copy(io.Discard, f) // the checksum is tested only at the end
		}
	} else if path.Ext(part) == ".rels" {
		return nil
	}
	if err != nil {
		return fmt.Errorf("the workbook is damaged in %q: %w", part, err)
	}
	return nil
}
